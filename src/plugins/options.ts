import type { GenerateOptions } from "../generate.js";

type SetByPlugin = "fileName" | "lexer" | "format" | "sourceMap" | "declarations" | "header" | "reports";

/** A scanner's path from the grammar's folder, or `false` for none. */
export type LexerChoice = string | false;

export interface PluginOptions extends Omit<GenerateOptions, SetByPlugin> {
  /** One choice for all grammars, or one for each by the end of its path. By default, `calc.l` beside `calc.y`. */
  readonly lexer?: LexerChoice | Readonly<Record<string, LexerChoice>>;
  /** Whether to write `calc.d.y.ts` beside `calc.y`. On by default. */
  readonly declarations?: boolean;
}
