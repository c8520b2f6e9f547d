// The Python example against @lezer/python, on the standard library of the `python3` at hand.
import console from "node:console";
import fs from "node:fs";
import path from "node:path";
import { buildTsyacc } from "./builders.mjs";
import { hasTool, race, ROOT, run, writeBuilt } from "./measure.mjs";

const AMOUNT = 1_500_000;

function libraryTexts() {
  const folder = path.dirname(run(["python3", "-c", "print(__import__('os').__file__)"]).stdout.trim());
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(".py"));
  const texts = names.sort().map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
  let length = 0;
  return texts.filter((text) => (length += text.length) <= AMOUNT);
}

function driver(name, imports, parseOne) {
  return writeBuilt(
    `python.${name}.mjs`,
    `${imports}
    export const prepare = JSON.parse;
    export const parse = (texts) => texts.map((text) => ${parseOne});`,
  );
}

export function python(report) {
  if (!hasTool("python3")) return console.log("python: skipped, since it needs python3");
  const example = (name) => fs.readFileSync(path.join(ROOT, "examples/python", name), "utf8");
  const module = buildTsyacc("python", example("python.y"), { lexer: { text: example("python.l") } });
  const texts = libraryTexts();
  const contenders = {
    tsyacc: driver("tsyacc", `import { parse as one } from "./${module}";`, "one(text).body.length"),
    "@lezer/python": driver("lezer", 'import { parser } from "@lezer/python";', "parser.parse(text).length"),
  };
  const times = race(contenders, writeBuilt("python.json", JSON.stringify(texts)), { sameResult: false });
  report.speeds("Python to a tree", times, texts.join("").length, "MB/s");
}
