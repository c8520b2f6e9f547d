/** For `tsyacc run`: the tokens that a Jison lexer finds in a text, in the form that a tree-building parser takes. */
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import type { Modules } from "../compile.js";
import { loadLexer, type JisonOptions } from "../compile-jison.js";
import { writeJison, type JisonExpression } from "../emit/jison/write-jison.js";
import { scriptFrame } from "../finish/jison/frames.js";
import { jisonScript } from "../finish/jison/loadable.js";
import { UNDEFINED } from "../grammar/model.js";
import { codeOf, tokensByType } from "../grammar/tokens.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { SourceFile } from "../source/source-file.js";
import { UsageError } from "../source/warnings.js";
import type { JisonGrammar } from "../syntax/jison/model.js";
import { firstLineOf, jisonTokens, type LiveParser } from "./run-jison-tokens.js";

export interface ScannedToken {
  readonly type: number;
  readonly text: string;
  readonly value: unknown;
  readonly location: Readonly<Record<"start" | "end" | `${"first" | "last"}_${"line" | "column"}`, number>>;
  /** What the lexer returned, if the grammar has no such token. */
  readonly stranger?: string;
}

/** Each call scans with a fresh lexer. `file` is `text` as diagnostics show it. Iterating may throw a LexerFault. */
export type Scan = (text: string, file: SourceFile) => Iterable<ScannedToken>;

function evaluate({ code }: JisonExpression, grammarFile: string): LiveParser {
  const filename = path.resolve(grammarFile);
  const module = { exports: {} };
  const names = { require: createRequire(filename), module, exports: module.exports };
  const body = compileFunction(`return ${code}`, Object.keys(names)) as (...values: unknown[]) => LiveParser;
  return body(...Object.values(names));
}

function withoutActions(written: JisonGrammar): JisonGrammar {
  const rules = written.rules.map((rule) => ({
    ...rule,
    alternatives: rule.alternatives.map((each) => ({ ...each, action: undefined })),
  }));
  return { ...written, rules, actionCode: undefined };
}

/** Gives nothing after reporting an error. */
export function jisonScanner(
  { jison, parser, plan }: Modules,
  options: Pick<JisonOptions, "lexer" | "encoding">,
  diagnostics: Diagnostics,
): Scan | undefined {
  const written = withoutActions(jison!);
  const { fileName } = written;
  if (!written.lexer && !options.lexer)
    throw new UsageError(`${fileName} has no lexer, so give either --tokens, or --lexer and a text`);
  const lexer = loadLexer(written, options, diagnostics);
  if (!lexer || diagnostics.hasErrors) return undefined;
  const write = (moduleCode: JisonGrammar["moduleCode"]): JisonExpression =>
    writeJison(
      { written: { ...written, moduleCode }, lexer, fileNames: [fileName], hasTokenStack: false },
      parser!,
      diagnostics,
    );
  // The lexer may call functions of the grammar's prologue, but often needs nothing of what fails there.
  let expression = write(written.moduleCode);
  if (!jisonScript(expression, scriptFrame({}), diagnostics)) return undefined;
  let unused: LiveParser | undefined;
  try {
    unused = evaluate(expression, fileName);
  } catch (error) {
    try {
      unused = evaluate((expression = write([])), fileName);
    } catch (own) {
      return diagnostics.error(lexer.moduleInclude ?? fileName, `the lexer's code failed: ${firstLineOf(own)}`);
    }
    diagnostics.warn(
      "other",
      fileName,
      `the lexer runs without the grammar's code, which failed: ${firstLineOf(error)}`,
    );
  }

  const tokens = tokensByType(plan!);
  const hasTokenStack = Boolean(written.options["token-stack"]);
  return function* scan(text, file) {
    const live = unused ?? evaluate(expression, fileName);
    unused = undefined;
    for (const { name, value, start, end } of jisonTokens(live, { text, file, rules: lexer.rules, hasTokenStack })) {
      const token = tokens.get(name);
      yield {
        type: codeOf(token ?? plan!.grammar.symbols[UNDEFINED], plan!.settings),
        text: text.slice(start, end) || name,
        value: value === "" ? undefined : value,
        location: { first_line: 1, first_column: start + 1, last_line: 1, last_column: end + 1, start, end },
        stranger: token ? undefined : name,
      };
    }
  };
}
