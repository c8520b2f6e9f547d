/** The first section of a `.l` file. */
import { textOf, type Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import type { LineReader } from "./line-reader.js";
import { DEFAULT_OPTIONS, readOptions } from "./options.js";
import type { Condition, ScannerOptions, ScannerSpec } from "./spec.js";

export interface Definitions {
  readonly patterns: Map<string, Span>;
  readonly conditions: Map<string, Condition>;
  readonly blocks: ScannerSpec["blocks"][number][];
  options: ScannerOptions;
}

export const DEFINITION = /([\p{L}_][\p{L}\p{N}_-]*)(?:[ \t]+|(?=[\n[("\\{]|$))/uy;
/** Table sizes and the layout of `yytext`, which only C needs. */
const C_DIRECTIVE = /^%(?:[aeknop]|array|pointer)$/i;

function readConditions(reader: LineReader, isExclusive: boolean, { conditions }: Definitions): void {
  const line = reader.restOfLine();
  for (const { 1: name, index } of textOf(line).matchAll(/\/\*.*?\*\/|\/\/.*|([^\s,]+)/g)) {
    if (name === undefined) continue;
    const span = line.source.span(line.start + index, line.start + index + name.length);
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name))
      reader.diagnostics.error(span, `\`${name}\` is no name for a start condition`);
    else if (conditions.has(name)) reader.diagnostics.error(span, `the start condition \`${name}\` is declared twice`);
    else conditions.set(name, { name, isExclusive, span });
  }
}

function readDirective(reader: LineReader, keepsCode: boolean, definitions: Definitions): void {
  const start = reader.at;
  if (reader.accept("%{")) return void definitions.blocks.push({ placement: "prologue", code: reader.code("%}") });
  if (reader.take(/%top\s*\{/iy)) return void definitions.blocks.push({ placement: "top", code: reader.code("}") });
  const [directive] = reader.take(/%[\w-]*/y)!;
  if (/^%(?:s|start|state|x|xstate)$/i.test(directive))
    return readConditions(reader, /^%x/i.test(directive), definitions);
  const rest = reader.restOfLine();
  if (/^%options?$/i.test(directive)) {
    definitions.options = { ...definitions.options, ...readOptions(rest, keepsCode, reader.diagnostics) };
  } else if (!C_DIRECTIVE.test(directive)) {
    const help = /^%(?:token|type|left|right|union)$/.test(directive)
      ? "that belongs in the grammar's `.y` file"
      : didYouMean(directive, ["%option", "%top", "%start"]);
    reader.diagnostics.error(reader.source.span(start, rest.start), `unknown directive \`${directive}\``, { help });
  }
}

function readDefinition(reader: LineReader, { patterns }: Definitions): void {
  const start = reader.at;
  const name = reader.take(DEFINITION)?.[1];
  const rest = reader.restOfLine();
  if (name === undefined) {
    return reader.diagnostics.error(rest, "expected a definition, a directive or `%%`", {
      help: "rules come after a `%%` line",
    });
  }
  const span = reader.source.span(start, start + name.length);
  const earlier = patterns.get(name);
  if (rest.start === rest.end) reader.diagnostics.error(span, `the definition of \`${name}\` has no pattern`);
  else if (earlier)
    reader.diagnostics.error(span, `\`${name}\` is defined twice`, { notes: [[earlier, "the first definition"]] });
  else patterns.set(name, rest);
}

/** Reads through the `%%`. */
export function readDefinitions(reader: LineReader, keepsCode: boolean): Definitions {
  const conditions = new Map([["INITIAL", { name: "INITIAL", isExclusive: false }]]);
  const definitions: Definitions = { patterns: new Map(), conditions, blocks: [], options: DEFAULT_OPTIONS };
  while (!reader.accept("%%")) {
    if (reader.isAtEnd) {
      if (!reader.isTruncated)
        reader.diagnostics.error(
          reader.source.span(reader.source.text.trimEnd().length),
          "expected `%%` and the rules, found the end of the file",
        );
      break;
    }
    if (reader.take(/[ \t]*\n|#line [^\n]*/y) || reader.comment()) continue;
    if (" \t".includes(reader.peek())) definitions.blocks.push({ placement: "prologue", code: reader.indentedCode() });
    else if (reader.peek() === "%") readDirective(reader, keepsCode, definitions);
    else readDefinition(reader, definitions);
  }
  return definitions;
}
