import { yyact } from "../parser/choices.js";
import { YY_STATES, yyactionRow, yysaveVariables } from "../parser/generated.js";
import { yynameInLexer } from "../parser/lookahead.js";
import type { YYOutcome } from "../parser/outcomes.js";
import { YY_NO_TOKEN, type YYParser } from "../parser/state.js";
import type { YYHeldToken } from "../repair/token-queue.js";
import type { YYEdge, YYVertex } from "./graph.js";

/** A lookahead, kept for the actions that were put off while it was one. */
export interface YYPastToken extends YYHeldToken {
  /** Puts back what the module's own `yylval` and `yylloc` were. */
  readonly putBack: (() => void) | undefined;
}

export function yykeepLookahead(yy: YYParser): YYPastToken {
  const { token, code, value } = yy;
  const { location } = yy.lexer;
  const name = yynameInLexer(yy);
  return { token, code, name, value, location: location && { ...location }, putBack: yysaveVariables(yy) };
}

/** Gives a function that returns the object with its fields as they are now. */
export function yysnapshot<Fields>(object: Fields): () => Fields {
  const fields = { ...object };
  return () => (Object.isFrozen(object) ? object : Object.assign(object as Fields & object, fields));
}

/** Whether a parser with just this stack would have read the lookahead by the time it reduces `children`. */
export function yysawToken(level: number, below: YYVertex, children: readonly YYEdge[]): boolean {
  if (level === 0) return true;
  const { state, sawToken } = children.length > 0 ? children[children.length - 1]! : below.edges![0]!;
  return sawToken || (state < YY_STATES && yyactionRow[state] !== 0);
}

/** Runs an action as if the lexer were still on `past`. What the action does to the lookahead is undone. */
export function yyactAt(
  yy: YYParser,
  past: YYPastToken,
  isShifted: boolean,
  rule: number,
  values: unknown[],
  base: number,
): YYOutcome {
  const { token, code, value, held } = yy;
  const putBack = yysaveVariables(yy);
  const location = past.location && { ...past.location };
  yy.token = isShifted ? YY_NO_TOKEN : past.token;
  yy.code = past.code;
  yy.value = past.value;
  yy.held = { token: yy.token, code: past.code, name: isShifted ? "" : past.name, value: past.value, location };
  past.putBack?.();
  try {
    return yyact(yy, rule, values, base);
  } finally {
    yy.token = token;
    yy.code = code;
    yy.value = value;
    yy.held = held;
    putBack?.();
  }
}
