/** Which parts of the runtime a parser gets. The templates test these by name. */
import { canReduceForever } from "../grammar/analysis.js";
import { END, ERROR, tokensOf, type Grammar } from "../grammar/model.js";
import type { Settings } from "../grammar/settings.js";
import type { Need } from "../code/names.js";
import type { UserCode } from "../code/user-code.js";

/** Token codes from here on are looked up in a map, not in a table. */
export const LARGE_CODE = 0x4000;

export type Features = Readonly<
  Record<
    | Need
    | "actions"
    | "bisonMessages"
    | "classic"
    | "classicTrace"
    | "customMessages"
    | "defaultMessages"
    | "destructors"
    | "discards"
    | "emptyRules"
    | "errorRules"
    | "evaluates"
    | "glr"
    | "initialAction"
    | "merges"
    | "predicates"
    | "repair"
    | "resynchronizes"
    | "lac"
    | "largeCodes"
    | "lexParams"
    | "loopGuard"
    | "midRules"
    | "params"
    | "printers"
    | "push"
    | "recovery"
    | "scanner"
    | "severalStarts"
    | "sharesLookahead"
    | "stallGuard"
    | "trace"
    | "tree"
    | "unitChains"
    | "values",
    boolean
  >
>;

const LONG_CHAIN = 5;

/** Whether rules such as `sum: product`, with no action, follow each other often enough to be worth skipping at once. */
function hasLongUnitChain({ rules }: Grammar, user: UserCode | undefined): boolean {
  let chainEnds = rules.filter(({ id, rhs }) => rhs.length === 1 && !user?.actions.has(id));
  for (let length = 1; length < LONG_CHAIN; length++) {
    const reached = new Set(chainEnds.map(({ lhs }) => lhs));
    chainEnds = chainEnds.filter(({ rhs }) => reached.has(rhs[0]));
  }
  return chainEnds.length > 0;
}

export function chooseFeatures(
  grammar: Grammar,
  settings: Settings,
  user: UserCode | undefined,
  hasConflicts: boolean,
): Features {
  const glr = settings.isGlr && hasConflicts;
  const needs = (need: Need): boolean => user?.names.needs.has(need) ?? false;
  const userRules = grammar.rules.slice(grammar.starts.length);
  const shiftsEnd = userRules.some(({ rhs }) => rhs.includes(END));
  const hasErrorRules = userRules.some(({ rhs }) => rhs.includes(ERROR));
  const trace = settings.hasTrace;
  const destructors = (user?.destructors.length ?? 0) > 0;
  const locations = needs("locations") || (settings.hasLocations && (trace || glr || settings.actions === "tree"));
  const classic = user?.names.isClassic === true || user?.scanner !== undefined;
  const recovery = hasErrorRules || needs("errok") || needs("asksRecovery");
  const loopGuard = shiftsEnd || canReduceForever(grammar);
  const changesLookahead = needs("clears") || needs("yychar");
  return {
    accepts: needs("accepts"),
    actions: (user?.actions.size ?? 0) > 0,
    asksRecovery: needs("asksRecovery"),
    bisonMessages: settings.errorStyle === "verbose" || settings.errorStyle === "detailed",
    classic,
    classicTrace: classic && trace && user!.names.scope.declared.has("yytrace"),
    clears: needs("clears"),
    countsErrors: needs("countsErrors"),
    current: needs("current"),
    customMessages: settings.errorStyle === "custom",
    defaultMessages: settings.errorStyle === "default",
    destructors,
    discards: destructors || trace,
    emptyRules: userRules.some(({ rhs }) => rhs.length === 0),
    emptySpans: needs("emptySpans"),
    errok: needs("errok"),
    errorRules: hasErrorRules,
    evaluates: glr && settings.actions !== "none",
    glr,
    merges: glr && settings.actions === "keep" && userRules.some(({ merge }) => merge),
    predicates: glr && settings.actions === "keep" && userRules.some(({ action }) => action?.isPredicate),
    repair: settings.recovery === "repair",
    resynchronizes: settings.recovery !== "error",
    initialAction: (user?.initialActions.length ?? 0) > 0,
    lac: settings.checksLookahead,
    largeCodes: !settings.hasRawTokens && tokensOf(grammar).some(({ code }) => code >= LARGE_CODE),
    lexParams: (user?.parameters.lex.length ?? 0) > 0,
    locations,
    loopGuard,
    looseErrok: needs("looseErrok"),
    midRules: grammar.symbols.some(({ isMidRule }) => isMidRule),
    params: (user?.parameters.parse.length ?? 0) > 0,
    printers: (user?.printers.length ?? 0) > 0,
    push: settings.hasPush,
    recovery,
    rejects: needs("rejects"),
    returns: needs("returns"),
    scanner: user?.scanner !== undefined,
    severalStarts: grammar.starts.length > 1,
    sharesLookahead: changesLookahead || destructors || needs("yyerror"),
    signals: needs("signals"),
    stallGuard: hasErrorRules && (changesLookahead || needs("looseErrok") || needs("rejects") || shiftsEnd),
    trace,
    tree: settings.actions === "tree",
    unitChains: !destructors && !loopGuard && settings.actions !== "tree" && hasLongUnitChain(grammar, user),
    values: settings.actions !== "none" || trace,
    yychar: needs("yychar"),
    yyerror: needs("yyerror"),
  };
}
