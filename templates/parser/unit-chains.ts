import { YY_STATES, yyruleActs, yyruleLength, yyruleSymbol } from "./generated.js";
import { yyactionOf, yygotoOf } from "./lookup.js";

/** Whether reducing a rule changes nothing but the top state. */
export function yyisIdleUnit(rule: number): boolean {
  if (yyruleActs[rule] !== 0) return false; // #if actions
  return yyruleLength[rule] === 1;
}

/** Recent answers, each as the three arguments and the result. They hold for any parse. */
const yyunitCache = new Int32Array(4 << 12);

/** The top state after all the idle unit rules that a token sets off, such as a name's way up to an expression. */
export function yyskipUnits(under: number, state: number, token: number): number {
  const cache = yyunitCache;
  const slot = (Math.imul((under << 17) ^ (state << 8) ^ token, 0x9e3779b1) >>> 20) << 2;
  if (cache[slot + 1] === state && cache[slot] === under && cache[slot + 2] === token) return cache[slot + 3]!;
  cache[slot] = under;
  cache[slot + 1] = state;
  cache[slot + 2] = token;
  for (;;) {
    const action = state < YY_STATES ? yyactionOf(state, token) : YY_STATES - state;
    if (action >= 0 || !yyisIdleUnit(-action)) return (cache[slot + 3] = state);
    state = yygotoOf(under, yyruleSymbol[-action]!);
  }
}
