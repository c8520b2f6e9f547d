/** The stages from a Jison grammar to the expression that is its parser. */
import { buildParser, loadTree, type LoadedGrammar } from "./analyse.js";
import type { Parser } from "./automaton/resolve.js";
import { writeJison, type JisonExpression } from "./emit/jison/write-jison.js";
import type { OnProgress } from "./conflicts/explain.js";
import type { SettingOptions, Settings } from "./grammar/settings.js";
import { jisonLexerOf } from "./scanner/jison/lexer-object.js";
import type { JisonLexer } from "./scanner/jison/model.js";
import { readJisonLexer } from "./scanner/jison/read-lexer.js";
import { decodeSource, type DecodeOptions } from "./source/decode.js";
import type { Diagnostics } from "./source/diagnostics.js";
import { UsageError } from "./source/warnings.js";
import type { JisonGrammar } from "./syntax/jison/model.js";
import { jisonTree } from "./syntax/jison/to-tree.js";

export interface JisonOptions extends SettingOptions, DecodeOptions {
  /** A lexer's file, which replaces the grammar's own lexer. */
  readonly lexer?: { readonly text: string | Uint8Array; readonly fileName?: string };
  readonly header?: boolean;
  readonly onProgress?: OnProgress;
}

export interface JisonCompilation {
  readonly parser: Parser;
  readonly settings: Settings;
  /** `lexerCode` declares `lexer`, and replaces any other. */
  write(lexerCode?: string): JisonExpression;
}

/** The values of `lr.type` for Jison's names of them. */
export const TABLE_TYPES: ReadonlyMap<unknown, string> = new Map([
  ["lr0", "lr0"],
  ["slr", "slr"],
  ["lalr", "lalr"],
  ["lr", "canonical-lr"],
]);

function refuseInapplicable({
  define,
  forceDefine,
  header,
  trace,
  tokenTable,
  yacc,
  locations,
  isTypeChecked,
}: JisonOptions): void {
  const variables = Object.keys({ ...define, ...forceDefine }).filter((name) => name !== "lr.type");
  const flags = {
    "--header": header,
    "--debug": trace,
    "--token-table": tokenTable,
    "--yacc": yacc,
    "--locations": locations,
  };
  const [first] = [
    ...variables.map((name) => `\`${name}\``),
    ...Object.entries(flags).flatMap(([flag, isOn]) => (isOn ? [flag] : [])),
  ];
  if (first) throw new UsageError(`${first} does not apply to a Jison grammar, whose module has Jison's shape`);
  if (isTypeChecked) throw new UsageError("--check does not apply to a Jison grammar, whose code is JavaScript");
}

export function loadLexer(
  { lexer: own, fileName }: JisonGrammar,
  { lexer: file, encoding }: JisonOptions,
  diagnostics: Diagnostics,
): JisonLexer | undefined {
  if (!file)
    return (
      own && ("span" in own ? readJisonLexer(own.span, diagnostics) : jisonLexerOf(own.value, fileName, diagnostics))
    );
  const source = decodeSource(file.fileName ?? "lexer.jisonlex", file.text, { encoding, mayHoldC: false }, diagnostics);
  if (own) diagnostics.warn("other", fileName, "the lexer's file replaces the lexer in this grammar");
  return source && readJisonLexer(source.span(0, source.text.length), diagnostics);
}

/** Gives nothing after reporting errors. */
export function loadJison(
  written: JisonGrammar,
  options: SettingOptions,
  diagnostics: Diagnostics,
): LoadedGrammar | undefined {
  const ownType = TABLE_TYPES.get(written.options.type);
  const define = { ...(ownType && { "lr.type": ownType }), ...options.define };
  const file = jisonTree(written, diagnostics);
  return file && loadTree(file, { ...options, define }, diagnostics);
}

/** Gives nothing after reporting errors. */
export function compileJison(
  written: JisonGrammar,
  options: JisonOptions,
  diagnostics: Diagnostics,
): JisonCompilation | undefined {
  refuseInapplicable(options);
  const lexer = loadLexer(written, options, diagnostics);
  const loaded = loadJison(written, options, diagnostics);
  const parser = loaded && !diagnostics.failed ? buildParser(loaded, diagnostics, options.onProgress) : undefined;
  if (!loaded || !parser) return undefined;
  const fileNames = [written.fileName, ...(options.lexer?.fileName ? [options.lexer.fileName] : [])];
  const hasTokenStack = Boolean(written.options["token-stack"]);
  return {
    parser,
    settings: loaded.settings,
    write: (lexerCode) =>
      writeJison({ written, lexer: lexerCode ?? lexer, fileNames, hasTokenStack }, parser, diagnostics),
  };
}
