import {
  YY_STATES,
  yyactionCheck,
  yyactionEntry,
  yyactionRow,
  yydefaultAction,
  yydefaultGoto,
  yygotoCheck,
  yygotoEntry,
  yygotoRow,
  yylargeCodes,
  yyruleLength,
  yyruleSymbol,
  yysharedRow,
  yytokenOfCode,
} from "./generated.js";

/** Symbol 0 is the end of the input, 1 is `error`, and 2 stands for every unknown code. */
export function yytokenOf(code: number): number {
  if (code >= yytokenOfCode.length) return yylargeCodes.get(code) ?? 2; // #if largeCodes
  return code <= 0 ? 0 : (yytokenOfCode[code] ?? 2);
}

/**
 * A state to shift to (above 0), a rule to reduce (negated), or 0 for an error.
 * State `YY_STATES + r` stands for any state that can only reduce rule `r`, and has no row.
 */
export function yyactionOf(state: number, token: number): number {
  const cell = yyactionRow[state]! + token;
  if (yyactionCheck[cell] === token) return yyactionEntry[cell]!;
  // #if sharedRows
  const sharedCell = yysharedRow[state]! + token;
  if (yyactionCheck[sharedCell] === token) return yyactionEntry[sharedCell]!;
  // #end
  return yydefaultAction[state]!;
}

export function yygotoOf(state: number, nonterminal: number): number {
  const cell = yygotoRow[state]! + nonterminal;
  return yygotoCheck[cell] === nonterminal ? yygotoEntry[cell]! : yydefaultGoto[nonterminal]!;
}

// #if loopGuard || stallGuard
/** Notes the top two entries of a stack. Returns whether they were on top before, and have not been popped since. */
export function yyrepeats(marks: number[], height: number, under: number, top: number): boolean {
  while (marks.length > 0 && marks[marks.length - 3]! > height) marks.length -= 3;
  for (let at = 0; at < marks.length; at += 3) if (marks[at + 1] === under && marks[at + 2] === top) return true;
  marks.push(height, under, top);
  return false;
}
// #end

// #if !glr || lac
const yytrialStates: number[] = [];

/** Whether the parser would get to shift `token` from this stack, which is left as it is. */
export function yycanShift(states: Int32Array, top: number, state: number, token: number): boolean {
  const marks: number[] = []; // #if loopGuard
  for (let pushed = 0; ;) {
    const action = state < YY_STATES ? yyactionOf(state, token) : YY_STATES - state;
    if (action >= 0) return action > 0;
    yytrialStates[pushed] = state;
    pushed += 1 - yyruleLength[-action]!;
    if (pushed < 0) [top, pushed] = [top + pushed, 0];
    const under = pushed > 0 ? yytrialStates[pushed - 1]! : states[top - 1]!;
    state = yygotoOf(under, yyruleSymbol[-action]!);
    if (yyrepeats(marks, top + pushed, under, state)) return false; // #if loopGuard
  }
}
// #end
