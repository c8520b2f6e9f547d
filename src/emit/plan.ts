import type { Grammar, GrammarSymbol } from "../grammar/model.js";
import type { Settings } from "../grammar/settings.js";
import type { Features } from "./features.js";
import type { UserCode } from "../code/user-code.js";

/** What every section of a parser module is written from. */
export interface ModulePlan {
  readonly grammar: Grammar;
  readonly settings: Settings;
  /** Where the grammar's code is dropped, this is the scanner's code alone, or absent. */
  readonly user?: UserCode;
  readonly features: Features;
}

/** What a lexer returns for the token. */
export function codeOf({ id, code }: GrammarSymbol, settings: Settings): number {
  return settings.hasRawTokens ? id : code;
}

/** The last part of a path, so that the output is the same from any folder. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}
