import path from "node:path";
import { isScannerFile } from "../compile.js";
import type { ModuleFormat } from "../finish/javascript.js";
import type { FileSettings } from "../grammar/settings.js";
import { isStream, STANDARD_STREAM } from "./places.js";

/** The names that the user chose, each under the name of its flag. An empty one leaves the usual name. */
export interface NameChoices {
  readonly output?: string;
  readonly "out-dir"?: string;
  readonly format?: ModuleFormat;
  readonly header?: string;
  readonly "file-prefix"?: string;
  readonly "report-file"?: string;
  readonly xml?: string;
  readonly graph?: string;
  readonly html?: string;
  readonly yacc?: boolean;
}

export type OutputNames = Readonly<Record<"code" | "tokens" | "text" | "xml" | "dot" | "html", string>>;

function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.extname(file).length);
}

function laidOut(file: string, { "out-dir": folder, format }: NameChoices): string {
  if (file === STANDARD_STREAM) return file;
  const placed = folder ? path.join(folder, path.basename(file)) : file;
  return format ? withoutExtension(placed) + { ts: ".ts", esm: ".mjs", cjs: ".cjs" }[format] : placed;
}

/** Flags beat directives. Every other name follows the module's: `calc.parser.ts` gives `calc.output`. */
export function outputNames(input: string, flags: NameChoices, asked: FileSettings | undefined): OutputNames {
  const isYacc = flags.yacc || asked?.yaccNames;
  const isPiped = input === STANDARD_STREAM;
  const prefix = flags["file-prefix"] ?? asked?.prefix ?? (isYacc ? "y" : undefined);
  const inputStem = isPiped ? "grammar" : withoutExtension(input);
  const kind = isScannerFile(input) ? "lexer" : isYacc ? "tab" : "parser";
  const usual =
    isPiped && prefix === undefined && !flags["out-dir"] ? STANDARD_STREAM : `${prefix ?? inputStem}.${kind}.ts`;
  const code = flags.output ?? laidOut(asked?.output ?? usual, flags);
  const hasName = code !== STANDARD_STREAM && !(/^\/(?:dev|proc)\//.test(code) && isStream(code));
  const stem = hasName ? withoutExtension(code).replace(/\.(?:parser|tab)$/, "") : (prefix ?? inputStem);
  const extension = /\.[cm]?[jt]s$/.exec(code)?.[0] ?? ".ts";
  return {
    code,
    tokens:
      flags.header || (typeof asked?.header === "string" ? laidOut(asked.header, flags) : `${stem}.tokens${extension}`),
    text: flags["report-file"] ?? `${stem}.output`,
    xml: flags.xml || `${stem}.xml`,
    dot: flags.graph || `${stem}.gv`,
    html: flags.html || `${stem}.html`,
  };
}
