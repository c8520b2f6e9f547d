/** Recursive descent with full backtracking: a failure resumes the latest choice, even of a call that had returned. */
import { add, emptySet } from "../../support/bit-set.js";
import { END, type RuleId, type SymbolId } from "../../grammar/model.js";
import { findCycle } from "./cycles.js";
import type { Step, Trace, Verdict } from "./model.js";
import { Recorder } from "./recorder.js";
import type { Subject } from "./subject.js";
import { someOf } from "./wording.js";

/** What is still to be matched, as a list whose tails the choices share. */
type Goals = { readonly symbol: SymbolId; readonly rest: Goals } | undefined;

interface Choice {
  readonly goals: Goals;
  readonly position: number;
  readonly expansionCount: number;
  readonly alternative: number;
}

/** As in `left recursion: A → B → A`. */
export function leftRecursion(subject: Subject): string | undefined {
  const { rules, rulesOf } = subject.grammar;
  const cycle = findCycle(rulesOf.map((own) => own.flatMap((rule) => subject.leading(rules[rule].rhs))));
  return cycle && `left recursion: ${someOf(subject.spell(cycle), 20, " → ")}`;
}

export function judgeDescent(subject: Subject): Verdict {
  const cycle = leftRecursion(subject);
  return { method: "rd", fits: cycle ? "no" : "yes", reason: cycle ?? "no left recursion" };
}

function stackOf(goals: Goals): SymbolId[] {
  const symbols: SymbolId[] = [];
  for (let goal = goals; goal; goal = goal.rest) symbols.push(goal.symbol);
  return [END, ...symbols.reverse()];
}

export function traceDescent(subject: Subject, tokens: readonly SymbolId[]): Trace {
  const { grammar, names } = subject;
  const recorder = new Recorder(subject, tokens);
  const cycle = leftRecursion(subject);
  if (cycle) return recorder.end("inapplicable", `Recursive descent would never return from the ${cycle}.`);

  const choices: Choice[] = [];
  const expansions: RuleId[] = [];
  const furthest = { position: 0, expected: emptySet(grammar.tokenCount) };
  let goals: Goals = { symbol: subject.start, rest: undefined };
  let position = 0;
  let alternative = 0;
  const record = (kind: Step["kind"], action: string, rule?: RuleId): void =>
    recorder.step(position, () => ({
      kind,
      action,
      rule,
      stack: subject.spell(stackOf(goals)),
      forest: [recorder.treeOf(expansions)],
    }));

  while (recorder.canGoOn) {
    const token = recorder.tokenAt(position);
    const wanted: SymbolId = goals?.symbol ?? END;
    if (goals && !subject.isToken(wanted)) {
      const rule: RuleId = grammar.rulesOf[wanted][alternative];
      record("expand", `try ${rule}: ${subject.ruleText(rule)}`, rule);
      if (alternative + 1 < grammar.rulesOf[wanted].length)
        choices.push({ goals, position, expansionCount: expansions.length, alternative: alternative + 1 });
      expansions.push(rule);
      goals = grammar.rules[rule].rhs.reduceRight<Goals>((rest, symbol) => ({ symbol, rest }), goals.rest);
      alternative = 0;
    } else if (wanted !== token) {
      if (position > furthest.position) furthest.expected.fill(0);
      if (position >= furthest.position) add(furthest.expected, wanted);
      furthest.position = Math.max(furthest.position, position);
      const mismatch = `${names[wanted]} does not match ${names[token]}`;
      const choice = choices.pop();
      if (!choice) {
        record("error", `error: ${mismatch}, and no choice is left`);
        return recorder.end("refused", recorder.unexpected(furthest.position, subject.ordered(furthest.expected)));
      }
      record("backtrack", `${mismatch}: back to ${names[choice.goals!.symbol]}`);
      ({ goals, position, alternative } = choice);
      expansions.length = choice.expansionCount;
    } else if (goals) {
      record("match", `match ${names[token]}`);
      goals = goals.rest;
      position = recorder.after(position);
    } else {
      record("accept", "accept");
      return recorder.accept(recorder.treeOf(expansions), "leftmost");
    }
  }
  return recorder.stop("backtracking can take exponential time");
}
