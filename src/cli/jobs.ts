/** From the files that are named to the modules that are to be made. */
import path from "node:path";
import { checkDistinct } from "../build/files.js";
import { outputNames } from "../build/output-names.js";
import { statIfAny } from "../build/places.js";
import { isScannerFile } from "../compile.js";
import { didYouMean } from "../source/suggest.js";
import { UsageError } from "../source/warnings.js";
import type { GenerateFlags } from "./generate-flags.js";

export interface Job {
  readonly input: string;
  readonly lexer?: string;
}

const COMMANDS = ["run", "explain", "jison", "lsp"];

/** Each of these names one file, or one grammar's files. */
const FOR_ONE_MODULE = ["output", "file-prefix", "yacc", "header", "report-file", "graph", "xml", "html"] as const;

function isScanner(file: string): boolean {
  return isScannerFile(file) || /\.jisonlex$/i.test(file);
}

function stemOf(file: string): string {
  return path.resolve(file.slice(0, file.length - path.extname(file).length));
}

function paired(files: readonly string[], lexer: string | undefined): Job[] {
  const [scanners, grammars] = [files.filter(isScanner), files.filter((file) => !isScanner(file))];
  if (lexer && grammars.length > 1)
    throw new UsageError("--lexer is for one grammar; name each scanner after its grammar, as in a.y a.l");
  if (lexer && files.length === 1) return [{ input: files[0], lexer }];
  if (lexer && grammars.length === 0) throw new UsageError("--lexer needs a grammar");
  const lexers = new Map(
    grammars.map((grammar) => [grammar, lexer ?? scanners.find((each) => stemOf(each) === stemOf(grammar))]),
  );
  const unclaimed = (): string[] => scanners.filter((scanner) => ![...lexers.values()].includes(scanner));
  if (grammars.length === 1 && !lexers.get(grammars[0])) {
    if (unclaimed().length > 1)
      throw new UsageError(`${unclaimed().join(" and ")} cannot both be the scanner of ${grammars[0]}`);
    lexers.set(grammars[0], unclaimed()[0]);
  }
  const alone = new Set(unclaimed());
  return files.flatMap((input) => (lexers.has(input) || alone.has(input) ? { input, lexer: lexers.get(input) } : []));
}

/** A command that is misspelt or misplaced would be a missing file, and the grammar after it would be generated. */
function refuseCommand(word: string): void {
  if (!/^\w+$/.test(word) || statIfAny(word)) return;
  if (COMMANDS.includes(word)) throw new UsageError(`put \`${word}\` before the flags`);
  const help = didYouMean(word, COMMANDS);
  if (help) throw new UsageError(`there is no file or command \`${word}\`; ${help}`);
}

export function filesOf(jobs: readonly Job[]): string[] {
  return jobs.flatMap(({ input, lexer }) => (lexer ? [input, lexer] : input));
}

/** Throws a UsageError for a call that is at fault. */
export function jobsOf(operands: readonly string[], flags: GenerateFlags): Job[] {
  if (operands.length === 0) throw new UsageError("name a grammar file; --help shows how");
  if (operands.length > 1) refuseCommand(operands[0]);
  const files = operands.filter(
    (file, index) =>
      file === "-" || operands.findIndex((other) => path.resolve(other) === path.resolve(file)) === index,
  );
  const jobs = paired(files, flags.lexer);
  const layout = (["out-dir", "format"] as const).find((name) => flags[name]);
  if (layout && flags.output) throw new UsageError(`--${layout} does not go with -o, whose name says where and how`);
  if (flags.format && flags.format !== "ts" && files.includes("-") && !flags["out-dir"] && !flags["file-prefix"])
    throw new UsageError("for standard input, --format needs --out-dir, since JavaScript comes with declarations");
  if (jobs.length === 1) return jobs;
  const single = FOR_ONE_MODULE.find((name) => flags[name]);
  if (single) {
    const help = single === "output" || single === "file-prefix" ? "use --out-dir" : "run tsyacc once for each";
    throw new UsageError(`--${single} names the files of one module, and these inputs make ${jobs.length}; ${help}`);
  }
  checkDistinct(
    filesOf(jobs),
    jobs.map(({ input }) => outputNames(input, flags, undefined).code),
  );
  return jobs;
}
