import { yyrunToEnd } from "./choices.js";
import type { YYOutcome } from "./outcomes.js";
import type { YYParser } from "./state.js";

/** The parse that code outside the actions means by `yychar`, `yynerrs` and their like. */
export let yycurrent: YYParser;
let yyrunning = 0;

export function yyrunAsCurrent(yy: YYParser): YYOutcome {
  const outer = yycurrent;
  yycurrent = yy;
  yyrunning++;
  try {
    return yyrunToEnd(yy);
  } finally {
    if (--yyrunning > 0) yycurrent = outer;
  }
}
