/** The LL(1) table and its parser. */
import { addAll, emptySet, has } from "../../support/bit-set.js";
import { pushTo } from "../../support/lists.js";
import { END, type RuleId, type SymbolId } from "../../grammar/model.js";
import { plural } from "../../source/limits.js";
import { leftRecursion } from "./descent.js";
import type { PredictiveConflict, PredictiveTable, Step, Trace, Verdict } from "./model.js";
import { Recorder } from "./recorder.js";
import type { Subject } from "./subject.js";
import { someOf } from "./wording.js";

export function predictiveTable(subject: Subject): PredictiveTable {
  const { grammar, names } = subject;
  const conflicts: PredictiveConflict[] = [];
  const firstOfRule = grammar.rules.map(({ rhs }) => {
    const first = emptySet(grammar.tokenCount);
    for (const symbol of subject.leading(rhs)) addAll(first, subject.first[symbol]);
    return first;
  });
  const rows = subject.nonterminals.map((nonterminal) => {
    const row = new Map<SymbolId, RuleId[]>();
    for (const rule of grammar.rulesOf[nonterminal]) {
      const tokens = firstOfRule[rule].slice();
      if (grammar.rules[rule].rhs.every((each) => subject.nullable[each])) addAll(tokens, subject.follow[nonterminal]);
      for (const token of subject.ordered(tokens)) pushTo(row, token, rule);
    }
    for (const [token, rules] of row) {
      if (rules.length === 1) continue;
      const kind = rules.every((rule) => has(firstOfRule[rule], token)) ? "FIRST/FIRST" : "FIRST/FOLLOW";
      conflicts.push({ nonterminal: names[nonterminal], token: names[token], kind, rules });
    }
    return [nonterminal, subject.byName(row)] as const;
  });
  return { table: subject.byName(rows), conflicts };
}

export function judgePredictive(subject: Subject, { conflicts }: PredictiveTable): Verdict {
  if (conflicts.length === 0) return { method: "ll1", fits: "yes", reason: "no conflict" };
  const { nonterminal, token, rules } = conflicts[0];
  const first = `rules ${someOf(rules.map(String), 6, ", ")} share the cell (${nonterminal}, ${token})`;
  return {
    method: "ll1",
    fits: "no",
    reason: `${plural(conflicts.length, "conflict")}; ${leftRecursion(subject) ?? first}`,
  };
}

/** Recovers in panic mode: it skips tokens until one can begin or follow the nonterminal on top. */
export function tracePredictive(
  subject: Subject,
  { table, conflicts }: PredictiveTable,
  tokens: readonly SymbolId[],
): Trace {
  const { grammar, names } = subject;
  const recorder = new Recorder(subject, tokens);
  if (conflicts.length > 0) return recorder.end("inapplicable", "A table with conflicts cannot predict.");

  const stack = [END, subject.start];
  const expansions: (RuleId | undefined)[] = [];
  const ruleFor = (symbol: SymbolId, token: SymbolId): RuleId | undefined => table[names[symbol]]?.[names[token]]?.[0];
  let position = 0;
  let firstError: string | undefined;
  const record = (kind: Step["kind"], action: string, rule?: RuleId): void =>
    recorder.step(position, () => ({
      kind,
      action,
      rule,
      stack: subject.spell(stack),
      forest: [recorder.treeOf(expansions)],
    }));
  const recover = (top: SymbolId, token: SymbolId): void => {
    firstError ??= recorder.unexpected(
      position,
      subject.tokens.filter((each) => each === top || ruleFor(top, each) !== undefined),
    );
    // Giving up the last nonterminal would leave the rest of the input unchecked.
    const follows = stack.length > 2 && has(subject.follow[top], token);
    if (top !== END && subject.isToken(top)) {
      record("error", `error: ${names[top]} is missing; pop it`);
      stack.pop();
    } else if (top !== END && (token === END || follows)) {
      const cause = token === END ? "the input ends" : `${names[token]} is in FOLLOW(${names[top]})`;
      record("error", `error: ${cause}; pop ${names[top]}`);
      stack.pop();
      expansions.push(undefined);
    } else {
      record("error", `error: skip ${names[token]}`);
      position = recorder.after(position);
    }
  };

  while (recorder.canGoOn) {
    const top = stack.at(-1)!;
    const token = recorder.tokenAt(position);
    const rule = ruleFor(top, token);
    if (rule !== undefined) {
      record("expand", `expand ${rule}: ${subject.ruleText(rule)}`, rule);
      expansions.push(rule);
      stack.pop();
      for (const symbol of grammar.rules[rule].rhs.toReversed()) stack.push(symbol);
    } else if (top !== token) {
      recover(top, token);
    } else if (stack.length > 1) {
      record("match", `match ${names[token]}`);
      stack.pop();
      position = recorder.after(position);
    } else if (firstError) {
      record("error", "end, after errors");
      return recorder.end("refused", firstError);
    } else {
      record("accept", "accept");
      return recorder.accept(recorder.treeOf(expansions), "leftmost");
    }
  }
  return recorder.stop("the parser keeps expanding without reading input");
}
