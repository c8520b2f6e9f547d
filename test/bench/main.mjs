// npm run bench -- [--grammars FOLDER] [--chart FILE.svg] [PART...]
// npm run bench -- jison --grammar FILE [--lexer FILE] [--type slr] [--setup FILE] [--text FILE...]
import console from "node:console";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { builds } from "./builds.mjs";
import { editor } from "./editor.mjs";
import { calculator, postgres } from "./generation.mjs";
import { jison, nesting } from "./jison.mjs";
import { BUILD, hasTool } from "./measure.mjs";
import { glr, repair } from "./past-lalr.mjs";
import { python } from "./python.mjs";
import { Report } from "./report.mjs";
import { engines } from "./scanning.mjs";
import { streaming } from "./streaming.mjs";
import { expressions, json, lockfile, scaling, short } from "./text-parsing.mjs";
import { actions, recognising } from "./token-parsing.mjs";
import { toml } from "./toml.mjs";

const PARTS = {
  json,
  lockfile,
  expressions,
  toml,
  short,
  scaling,
  actions,
  engines,
  streaming,
  glr,
  builds,
  calculator,
  recognising,
  repair,
  postgres,
  jison,
  nesting,
  editor,
  python,
};
const NEED_GRAMMARS = [recognising, repair, postgres];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...Object.fromEntries(
      ["grammars", "chart", "grammar", "lexer", "type", "setup"].map((name) => [name, { type: "string" }]),
    ),
    text: { type: "string", multiple: true },
  },
});
const report = new Report();
fs.mkdirSync(BUILD, { recursive: true });
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) throw new Error(`the parts are ${Object.keys(PARTS).join(", ")}`);
  if (NEED_GRAMMARS.includes(part) && !(values.grammars && hasTool("bison") && hasTool("gcc"))) {
    console.log(
      `${name}: skipped, since it needs bison, gcc, and --grammars with a folder that holds pg-gram.y and c11.y`,
    );
  } else {
    await part(report, values.grammars && path.resolve(values.grammars), values);
  }
}
if (values.chart) fs.writeFileSync(values.chart, report.chart());
