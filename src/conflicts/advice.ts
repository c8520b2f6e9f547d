/** Judges what causes a conflict, and says how to remove it. */
import { COMPLETE, type ItemId } from "../automaton/items.js";
import type { Parser } from "../automaton/resolve.js";
import { ruleText, UNDEFINED, type Grammar, type Rule, type SymbolId } from "../grammar/model.js";
import { listWords } from "../source/suggest.js";
import type { Expansions } from "./derivations.js";
import type { Cause, Finding } from "./model.js";

export interface Evidence {
  /** The item that yields the token after the losing reduction, if an example was found. */
  readonly follower?: ItemId;
  readonly isFromMerging: boolean;
  /** Under LR(0) or SLR(1), where the token cannot really follow the reduction, so that there is no example. */
  readonly isFromWeakTables?: boolean;
}

const MOST_NAMES = 8;

export function listOf(names: readonly string[]): string {
  const all = [...new Set(names)];
  const shown =
    all.length > MOST_NAMES ? [...all.slice(0, MOST_NAMES - 1), `${all.length - MOST_NAMES + 1} more`] : all;
  return listWords(shown, "and");
}

export function rulesOf({ grammar, items }: Parser, finding: Finding): Rule[] {
  return finding.items.map((item) => grammar.rules[items.rule[item]]);
}

function reductionsOf(parser: Parser, finding: Finding): Rule[] {
  return rulesOf(parser, finding)
    .slice(finding.kind === "shift/reduce" ? 1 : 0)
    .reverse();
}

function quoted(grammar: Grammar, rule: Rule): string {
  return `\`${ruleText(grammar, rule)}\``;
}

/** Whether an optional ending could belong to this construct or to an enclosing one of the same kind. */
function isDangling(parser: Parser, finding: Finding, follower: ItemId): boolean {
  const { grammar, items, states } = parser;
  const [shifted, reduced] = rulesOf(parser, finding);
  const { kernel } = states[finding.state];
  const outer = grammar.rules[items.rule[follower]];
  const isNested = kernel.includes(follower) && outer.rhs[0] !== outer.lhs && items.dot(follower) > 1;
  if (!isNested) return false;
  if (reduced.rhs.length === 0)
    return shifted.lhs === reduced.lhs && items.next[follower] === reduced.lhs && items.next[follower + 1] === COMPLETE;
  return items.dot(follower) === reduced.rhs.length && reduced.rhs.every((symbol, at) => symbol === outer.rhs[at]);
}

/** Whether the rule ends in an operand, which the token could take as the left operand of another operator. */
function isBetweenOperators(parser: Parser, expansions: Expansions, finding: Finding): boolean {
  const { grammar, items, states } = parser;
  const { rhs } = rulesOf(parser, finding)[1];
  if (rhs.length < 2 || rhs.at(-1)! < grammar.tokenCount) return false;
  return states[finding.state].kernel.some(
    (item) => items.dot(item) === 1 && expansions.outlook(item, finding.token) === "begins",
  );
}

export function causeOf(parser: Parser, expansions: Expansions, finding: Finding, evidence: Evidence): Cause {
  if (evidence.isFromWeakTables) return "weak-tables";
  if (evidence.isFromMerging) return "merging";
  const reductions = reductionsOf(parser, finding);
  if (reductions.some(({ lhs }) => parser.grammar.symbols[lhs].isMidRule)) return "mid-rule";
  if (finding.kind === "shift/reduce") {
    if (evidence.follower !== undefined && isDangling(parser, finding, evidence.follower)) return "dangling";
    if (isBetweenOperators(parser, expansions, finding)) return "precedence";
  }
  if (finding.isUnifying) return "ambiguity";
  return reductions.some(({ rhs }) => rhs.length === 0) ? "empty-rule" : "lookahead";
}

/** The token that gives the rule a precedence once it has one. For Jison, any token of the rule would. */
function rankingToken(grammar: Grammar, { precedenceToken, rhs }: Rule): SymbolId | undefined {
  if (!grammar.isJison) return precedenceToken;
  return precedenceToken ?? rhs.findLast((symbol) => symbol > UNDEFINED && symbol < grammar.tokenCount);
}

function precedenceAdvice(parser: Parser, findings: readonly Finding[]): string {
  const { grammar } = parser;
  const nameOf = (symbol: SymbolId): string => grammar.symbols[symbol].name;
  const rules = [...new Set(findings.map((finding) => rulesOf(parser, finding)[1]))];
  const tokens = findings.map(({ token }) => token);
  const unranked = [...rules.flatMap((rule) => rankingToken(grammar, rule) ?? []), ...tokens].filter(
    (token) => !grammar.symbols[token].precedence,
  );
  const bare = rules.filter((rule) => rankingToken(grammar, rule) === undefined);
  const fixes: string[] = [];
  if (unranked.length > 0)
    fixes.push(`declare the precedence of ${listOf(unranked.map(nameOf))} with %left, %right or %nonassoc`);
  if (bare.length > 0) fixes.push(`give ${listOf(bare.map((rule) => quoted(grammar, rule)))} a precedence with %prec`);
  if (fixes.length > 0) return fixes.join(", and ");
  return `%precedence gives no associativity: declare ${listOf(tokens.map(nameOf))} with %left, %right or %nonassoc`;
}

function danglingAdvice(grammar: Grammar, rule: Rule, token: string): string {
  const ranking = rankingToken(grammar, rule);
  const level = grammar.isJison ? "%nonassoc" : "%precedence";
  const fix =
    ranking === undefined
      ? `add \`%prec LOW\` to ${quoted(grammar, rule)} and declare \`${level} LOW\` before \`${level} ${token}\``
      : grammar.symbols[ranking].name === token
        ? `declare \`%right ${token}\``
        : `declare \`${level} ${grammar.symbols[ranking].name}\` before \`${level} ${token}\``;
  return `a dangling else: ${token} goes with the innermost construct; to confirm that, ${fix}`;
}

/** One sentence for conflicts that share a cause. */
export function adviceFor(parser: Parser, cause: Cause, findings: readonly Finding[]): string {
  const { grammar } = parser;
  const [finding] = findings;
  const token = grammar.symbols[finding.token].name;
  const reductions = reductionsOf(parser, finding);
  switch (cause) {
    case "merging":
      return `LALR merging causes this: IELR has no conflict here; ${grammar.isJison ? "pass `-D lr.type=ielr`, or `-p lr` to `tsyacc jison`" : "add `%define lr.type ielr`"}`;
    case "weak-tables":
      return `the table type causes this: LALR has no conflict here; ${grammar.isJison ? "use the type `lalr`, which is the default" : "leave out `%define lr.type`"}`;
    case "mid-rule":
      return `a mid-rule action forces a choice before ${token} is read; move it later, or into the rule's final action`;
    case "dangling":
      return danglingAdvice(grammar, reductions[0], token);
    case "precedence":
      return precedenceAdvice(parser, findings);
    case "empty-rule": {
      const empty = reductions.find(({ rhs }) => rhs.length === 0)!;
      return `the empty rule ${quoted(grammar, empty)} forces an early choice; write the rules that use it with and without ${grammar.symbols[empty.lhs].name}`;
    }
    case "ambiguity":
      return finding.kind === "shift/reduce"
        ? `the grammar is ambiguous: rewrite it to allow one reading, or choose with %prec on ${quoted(grammar, reductions[0])} and a precedence for ${token}`
        : `the grammar is ambiguous: remove the overlap of ${quoted(grammar, reductions[1])} and ${quoted(grammar, reductions[0])}; precedence cannot choose between reductions`;
    case "lookahead":
      return `choosing needs more lookahead than ${token}, unless the grammar is ambiguous; delay the choice by writing out ${listOf(reductions.toReversed().map((rule) => quoted(grammar, rule)))} where used`;
  }
}
