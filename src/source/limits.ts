/** Sizes past which input is refused. docs/command-line.md lists them for users. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  symbols: 30_000,
  rules: 100_000,
  states: 250_000,
  /** Items and transitions visited while building an automaton: a few states can each be huge. */
  automatonSize: 100_000_000,
  /** Default for `%define parse.max-depth`. */
  parserDepth: 10_000_000,
  /** Default for `%define parse.glr-limit`. */
  glrSteps: 10_000_000,
  scannerStates: 30_000,
  /** States times character classes. */
  scannerCells: 4_000_000,
  /** NFA states visited while building the DFA. */
  scannerWork: 60_000_000,
  /** NFA states of one pattern. */
  patternSize: 200_000,
  patternDepth: 200,
  /** Characters in one pattern of a Jison lexer, with its macros pasted in. */
  jisonPattern: 1_000_000,
  /** Of a scanner's code in C: nesting and the parts of an expression, calls within calls, and tokens from macros. */
  foreignDepth: 300,
  foreignCalls: 8,
  foreignTokens: 2_000_000,
  /** Characters in the name of one use of a reusable rule, which stops a rule that uses itself with growing operands. */
  recursiveName: 1_000,
  /** The same for any other use. */
  instanceName: 20_000,
  /** Inline rules, each within the last. */
  inlineDepth: 1_000,
  /** Symbols and statements in all the rules that inlining makes. */
  inlinedSize: 1_500_000,
  /** Rules that inlining makes of one alternative. */
  inlinedRules: 60_000,
  /** Characters between the `<` and `>` of a type. */
  tagLength: 4_000,
  errorsShown: 200,
  warningsShown: 5_000,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
