import { yytokenOf } from "./choices.js";
import {
  YY_UNDEFINED_CODE,
  yyactionCheck,
  yyactionEntry,
  yyactionRow,
  yydefaultAction,
  yydefaultGoto,
  yygotoCheck,
  yygotoEntry,
  yygotoRow,
  yylargeCodes,
  yysharedRow,
  yytokenOfCode,
  yywideCharacters,
} from "./generated.js";

/** Symbol 0 is the end of the input, 1 is `error`, and 2 stands for every unknown code. */
export const yytokenOfSmallCode = (code: number): number => {
  return code <= 0 ? 0 : (yytokenOfCode[code] ?? 2);
};

export function yytokenOfAnyCode(code: number): number {
  return code >= yytokenOfCode.length ? (yylargeCodes.get(code) ?? 2) : yytokenOfSmallCode(code);
}

/**
 * A state to shift to (above 0), a rule to reduce (negated), or 0 for an error.
 * State `YY_STATES + r` stands for any state that can only reduce rule `r`, and has no row.
 */
export const yyactionOf = (state: number, token: number): number => {
  const cell = yyactionRow[state]! + token;
  if (yyactionCheck[cell] === token) return yyactionEntry[cell]!;
  // #if sharedRows
  const sharedCell = yysharedRow[state]! + token;
  if (yyactionCheck[sharedCell] === token) return yyactionEntry[sharedCell]!;
  // #end
  return yydefaultAction[state]!;
};

export const yygotoOf = (state: number, nonterminal: number): number => {
  const cell = yygotoRow[state]! + nonterminal;
  return yygotoCheck[cell] === nonterminal ? yygotoEntry[cell]! : yydefaultGoto[nonterminal]!;
};

/** A character's code point that the user's `yylex` returns. Past Latin-1 it could be a named token's code. */
export function yycodeOfCharacter(codePoint: number): number {
  if (!(codePoint > 0xff)) return codePoint;
  return yywideCharacters.get(codePoint) ?? (yytokenOf(codePoint) === 2 ? codePoint : YY_UNDEFINED_CODE);
}
