import { GENERATE_OPTIONS, type GenerateOptions } from "../generate.js";
import type { OptionShapes } from "../source/option-faults.js";

const SET_BY_PLUGIN = ["fileName", "format", "sourceMap", "header", "reports", "keepsRequire"] as const;

/** A scanner's path from the grammar's folder, or `false` for none. */
export type LexerChoice = string | false;

export interface PluginOptions extends Omit<GenerateOptions, (typeof SET_BY_PLUGIN)[number] | "lexer"> {
  /**
   * One choice for all grammars, or one for each by the end of its path. By default, `calc.l` beside `calc.y`, and
   * `calc.jisonlex` beside a `calc.jison` without `%lex`.
   */
  readonly lexer?: LexerChoice | Readonly<Record<string, LexerChoice>>;
  /** Whether to write `calc.d.y.ts` beside `calc.y`. On by default. */
  readonly declarations?: boolean;
}

export const PLUGIN_OPTIONS = Object.fromEntries(
  Object.entries({ ...GENERATE_OPTIONS, lexer: "other" }).filter(
    ([name]) => !SET_BY_PLUGIN.some((set) => set === name),
  ),
) as OptionShapes<PluginOptions>;
