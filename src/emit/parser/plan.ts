/** What a parser module is written from, and what follows from that for its tables and its runtime. */
import type { Parser } from "../../automaton/resolve.js";
import type { GrammarCode } from "../../code/model.js";
import { canReduceForever } from "../../grammar/analysis.js";
import { END, ERROR, tokensOf, type Grammar, type Rule, type RuleId } from "../../grammar/model.js";
import type { SetGrammar } from "../../grammar/tokens.js";
import { textOf } from "../../source/source-file.js";
import { buildTables, type ParseTables } from "../../tables/build-tables.js";
import { codeMentions, parserPieces } from "../code-mentions.js";
import { canAcceptEarly, regroupingRules } from "./early-stop.js";

/** Token codes from here on are looked up in a map, not in a table. */
export const LARGE_CODE = 0x4000;

export interface Traits {
  readonly glr: boolean;
  readonly tree: boolean;
  /** Whether the module has `yyparse`. */
  readonly classic: boolean;
  readonly locations: boolean;
  readonly errorRules: boolean;
  readonly fallback: boolean;
  /** Whether something must see each symbol that is thrown away. */
  readonly discards: boolean;
  /** Whether the parser could reduce for ever. */
  readonly loopGuard: boolean;
  /** Whether a GLR parser may stop once every stack holds an ambiguity. */
  readonly stopsEarly: boolean;
  readonly unitChains: boolean;
  readonly largeCodes: boolean;
}

/** Under `--actions=tree` and `none`, the grammar has no code and no tags. */
export interface ParserPlan extends SetGrammar {
  readonly code: GrammarCode;
  readonly mentioned: ReadonlySet<string>;
  readonly traits: Traits;
  readonly parser: Parser;
  readonly tables: ParseTables;
  readonly regroupingRules: ReadonlySet<RuleId>;
}

/** `{ $$ = $1; }` is written into the module for its types' sake, but does what no action does. */
export function runsAction({ id, rhs, action, steps }: Rule, { actions }: GrammarCode): boolean {
  if (!actions.has(id)) return false;
  if (!action || action.recipe || steps || rhs.length === 0) return true;
  return !/^\{?\s*\$\$\s*=\s*\$1[\s;]*\}?$/.test(textOf(action.code.span));
}

const LONG_CHAIN = 5;

/** Whether rules such as `sum: product`, with no action, follow each other often enough to be worth skipping at once. */
function hasLongUnitChain({ rules }: Grammar, code: GrammarCode): boolean {
  let chainEnds = rules.filter((rule) => rule.rhs.length === 1 && !runsAction(rule, code));
  for (let length = 1; length < LONG_CHAIN; length++) {
    const reached = new Set(chainEnds.map(({ lhs }) => lhs));
    chainEnds = chainEnds.filter(({ rhs }) => reached.has(rhs[0]));
  }
  return chainEnds.length > 0;
}

function traitsOf({ grammar, settings }: SetGrammar, code: GrammarCode, parser: Parser): Traits {
  const glr = settings.isGlr && parser.states.some(({ conflicts }) => conflicts.length > 0);
  const tree = settings.actions === "tree";
  const userRules = grammar.rules.slice(grammar.starts.length);
  const hasDestructors = code.destructors.length > 0;
  const errorRules = userRules.some(({ rhs }) => rhs.includes(ERROR));
  const loopGuard = userRules.some(({ rhs }) => rhs.includes(END)) || canReduceForever(grammar);
  return {
    glr,
    tree,
    classic: code.callbacks.lexer !== undefined || code.scanner !== undefined,
    locations:
      parserPieces(code).some(({ usesLocations }) => usesLocations) ||
      (settings.hasLocations && (settings.hasTrace || glr || tree)),
    errorRules,
    fallback: tokensOf(grammar).some((token) => token.fallback),
    discards: hasDestructors || settings.hasTrace,
    loopGuard,
    stopsEarly: glr && settings.actions === "keep" && !errorRules && !loopGuard && !canAcceptEarly(grammar, code),
    unitChains: !hasDestructors && !loopGuard && !tree && hasLongUnitChain(grammar, code),
    largeCodes: !settings.hasRawTokens && tokensOf(grammar).some((token) => token.code >= LARGE_CODE),
  };
}

export function planParser({ grammar, settings }: SetGrammar, code: GrammarCode, parser: Parser): ParserPlan {
  const traits = traitsOf({ grammar, settings }, code, parser);
  const keepsAllRules = traits.tree || (traits.glr && settings.actions !== "none");
  const tables = buildTables(parser, {
    keepsNumbers: traits.discards,
    skipsUnitRules: !traits.discards && !traits.loopGuard,
    keepsConflicts: traits.glr,
    hasEffect: (rule) => keepsAllRules || rule.id < grammar.starts.length || runsAction(rule, code),
  });
  const mentioned = codeMentions(code.topLevel, code.scanner, parserPieces(code));
  const regrouping = traits.stopsEarly ? regroupingRules(parser) : new Set<RuleId>();
  return { grammar, settings, code, mentioned, traits, parser, tables, regroupingRules: regrouping };
}
