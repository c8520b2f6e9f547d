/** Type-checks a module in the user's project, and reports in the terms of the files that the user wrote. */
import path from "node:path";
import type { Project, ts } from "ts-morph";
import { Diagnostics } from "../source/diagnostics.js";
import { PLAIN_IDENTIFIER } from "../source/literals.js";
import { textOf } from "../source/source-file.js";
import type { MappedCode } from "../source/text.js";
import { tsMorph, typescript } from "../support/compiler.js";
import { originOf } from "./source-map.js";
import type { Probe } from "./value-probes.js";

export interface CheckRequest {
  readonly grammarFile: string;
  /** The nearest `tsconfig.json`, if there is one. */
  readonly configFile?: string;
  readonly module: MappedCode;
  readonly probes: readonly Probe[];
  /** Where the module will be, which decides what its imports mean. */
  readonly moduleFile: string;
  /** Other generated modules, by path, which the user's files may import. */
  readonly siblings: ReadonlyMap<string, string>;
}

function openProject(configFile: string | undefined, diagnostics: Diagnostics): Project | undefined {
  const api = typescript();
  const { ScriptTarget, ModuleKind, ModuleResolutionKind } = api;
  let options: ts.CompilerOptions = {
    strict: true,
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
  };
  let ambientFiles: string[] = [];
  if (configFile) {
    const problems: ts.Diagnostic[] = [];
    const { sys } = api as unknown as { sys: ts.ParseConfigFileHost };
    const parsed = api.getParsedCommandLineOfConfigFile(
      configFile,
      {},
      { ...sys, onUnRecoverableConfigFileDiagnostic: (problem) => problems.push(problem) },
    );
    // A project whose only source is the grammar has no inputs yet, and a newer compiler may have more options.
    const harmless = [18002, 18003, 5023, 5025];
    const [problem] = [...problems, ...(parsed ? api.getConfigFileParsingDiagnostics(parsed) : [])].filter(
      ({ code }) => !harmless.includes(code),
    );
    if (problem) return diagnostics.error(configFile, api.flattenDiagnosticMessageText(problem.messageText, " "));
    options = parsed!.options;
    ambientFiles = parsed!.fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name));
  }
  // Before TypeScript 6, leaving out `types` meant all that are installed.
  const project = new (tsMorph().Project)({
    compilerOptions: { types: ["*"], ...options, noEmit: true, skipLibCheck: true },
    skipFileDependencyResolution: true,
  });
  for (const name of ambientFiles) project.addSourceFileAtPath(name);
  return project;
}

/** Puts the user's spelling in place of generated names. */
function inUsersTerms(message: string, module: MappedCode, start: number): string {
  const spellings = new Map<string, string>();
  const nearby = module.mappings
    .filter(({ isCopy, start: at }) => !isCopy && Math.abs(at - start) < 5000)
    .sort((a, b) => Math.abs(b.start - start) - Math.abs(a.start - start));
  for (const { start: from, end, origin } of nearby) {
    const generated = module.code.slice(from, end);
    if (PLAIN_IDENTIFIER.test(generated)) spellings.set(generated, textOf(origin));
  }
  const isReturned = module.code.slice(0, start).endsWith("yyreturn(yy, ");
  return (
    isReturned
      ? message.replace(
          /^Argument of type (.*) is not assignable to parameter of type/,
          "Type $1 is not assignable to the start symbol's type",
        )
      : message
  )
    .replace(/[\w$]+/g, (word) => spellings.get(word) ?? word)
    .replace(/\bYY(?=[A-Z][a-z])/g, "");
}

export function typeCheck(
  { grammarFile, configFile, module, probes, moduleFile, siblings }: CheckRequest,
  parent: Diagnostics,
): void {
  const project = openProject(configFile, parent);
  if (!project) return;
  const api = typescript();
  const diagnostics = new Diagnostics(parent.policy);
  for (const [file, code] of siblings) project.createSourceFile(path.resolve(file), code, { overwrite: true });
  let code = `${module.code}\n;`;
  const probeEnds = probes.map(({ statement }) => (code += `\n${statement}`).length);
  const file = project.createSourceFile(path.resolve(moduleFile), code, { overwrite: true }).compilerNode;
  const program = project.getProgram().compilerObject;

  // A type in a tag is copied to each use, and would be reported at each.
  const reported = new Set<string>();
  for (const { start = 0, length = 0, messageText, code: number } of [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]) {
    const [first, ...details] = api
      .flattenDiagnosticMessageText(messageText, "\n")
      .split("\n")
      .map((line) => inUsersTerms(line, module, start));
    const probe = start > module.code.length ? probes[probeEnds.findIndex((end) => start < end)] : undefined;
    const origin = originOf(module, start, start + length);
    const key = `${origin?.source.name} ${origin?.start ?? probe?.rule.id} ${first}`;
    if (reported.has(key)) continue;
    reported.add(key);
    if (probe && code.startsWith("$$:", start))
      diagnostics.error(probe.rule.span, probe.problem, {
        details: [first, ...details],
        help: "set `$$` in an action",
      });
    else if (origin) diagnostics.error(origin, `${first} [TS${number}]`, { details });
    else if (!probe) {
      const line = code
        .slice(code.lastIndexOf("\n", start) + 1, code.indexOf("\n", start))
        .trim()
        .slice(0, 120);
      diagnostics.error(grammarFile, `${first} [TS${number}]`, { details: [...details, `in generated code: ${line}`] });
    }
  }
  parent.adopt(diagnostics);
}
