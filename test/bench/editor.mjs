// The language server, over standard input and output.
import console from "node:console";
import fs from "node:fs";
import path from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import ts from "typescript";
import { Client } from "../support/lsp-client.js";
import { tsyaccCode } from "./builders.mjs";
import { BUILD, median, ROOT } from "./measure.mjs";

const ROUNDS = 30;
const BEFORE_CURSOR = "checkSingleTarget($1, yyerror);";
const OPTIONS = { strict: true, target: "es2022", module: "nodenext", types: [] };

async function timed(action) {
  const start = performance.now();
  const result = await action();
  return [performance.now() - start, result];
}

/** The median milliseconds from an edit in an action to the members of `$1`. */
async function completionTime(text, complete) {
  const at = text.indexOf(BEFORE_CURSOR) + BEFORE_CURSOR.length;
  const times = [];
  let typed = "";
  for (let round = 0; round < ROUNDS; round++) {
    const removed = typed.length;
    typed = `${" ".repeat(1 + round)}$1.`;
    const edited = text.slice(0, at) + typed + text.slice(at);
    const change = ts.createTextChangeRange(ts.createTextSpan(at, removed), typed.length);
    const [time, names] = await timed(() => complete(edited, at + typed.length, change));
    if (!names.includes("kind")) throw new Error(`the completions are ${names.join()}`);
    times.push(time);
  }
  return median(times);
}

/** The service is told what changed, as an editor tells it. */
function ownService(file, code) {
  let [snapshot, version] = [ts.ScriptSnapshot.fromString(code), 0];
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(OPTIONS, BUILD).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file ? version : 0),
    getScriptSnapshot: (name) => (name === file ? snapshot : ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? "")),
  });
  return (text, offset, change) => {
    snapshot = Object.assign(ts.ScriptSnapshot.fromString(text), { getChangeRange: () => change });
    version++;
    return service.getCompletionsAtPosition(file, offset, {}).entries.map(({ name }) => name);
  };
}

async function whileChecking(report, client, file) {
  client.write(file, fs.readFileSync(file, "utf8").replace(/^%(?:left|right|nonassoc)/gm, "%token"));
  const checked = timed(() => client.ask("diagnostic", file));
  await setTimeout(500);
  const [defining, [definition]] = await timed(() => client.ask("definition", file, "| a_e¦xpr TYPECAST"));
  const [renaming, { changes }] = await timed(() => client.ask("rename", file, "| a_e¦xpr TYPECAST", { newName: "e" }));
  if (!definition || (await Promise.race([checked, "busy"])) !== "busy") throw new Error("the checker was done first");
  report.figure("PostgreSQL without precedence, while its conflicts are computed: definition", defining, " ms");
  report.figure(`  rename, in ${Object.values(changes)[0].length} places`, renaming, " ms");
  report.figure("  the conflicts", (await checked)[0], " ms");
}

export async function editor(report, grammars) {
  const folder = path.join(BUILD, "editor");
  fs.cpSync(path.join(ROOT, "examples/python"), folder, { recursive: true, filter: (file) => !file.endsWith(".ts") });
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: OPTIONS }));
  const [file, scanner] = ["python.y", "python.l"].map((name) => path.join(folder, name));
  const text = fs.readFileSync(file, "utf8");
  const code = tsyaccCode(text, { lexer: { text: fs.readFileSync(scanner, "utf8") } }).replace(
    /checkSingleTarget\(\$1, .*?\);/,
    () => BEFORE_CURSOR,
  );
  const own = await completionTime(code, ownService(path.join(folder, "module.ts"), code));

  const client = await Client.start();
  const ours = await completionTime(text, async (edited, offset) => {
    client.write(file, edited);
    return (await client.ask("completion", file, offset)).items.map(({ label }) => label);
  });
  report.times("Completion after an edit in Python's grammar", { tsyacc: ours }, "TypeScript in the module", own);
  client.closeAll();
  if (grammars) await whileChecking(report, client, path.join(grammars, "pg-gram.y"));
  else console.log("PostgreSQL: skipped, since it needs --grammars with a folder that holds pg-gram.y");
  await client.stop();
}
