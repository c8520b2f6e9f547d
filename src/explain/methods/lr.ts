/** The four LR methods. */
import { buildAutomaton } from "../../automaton/build-automaton.js";
import { AutomatonTooLarge } from "../../automaton/size-guard.js";
import type { SymbolId } from "../../grammar/model.js";
import type { TableType } from "../../grammar/settings.js";
import { formatCount, plural } from "../../source/limits.js";
import { listStates } from "./lr-states.js";
import { traceLr } from "./lr-trace.js";
import { LrView } from "./lr-view.js";
import type { Explanation, LrConflict, LrMethod, Verdict } from "./model.js";
import { Recorder } from "./recorder.js";
import type { Subject } from "./subject.js";

const TABLE_TYPES = { lr0: "lr0", slr: "slr", lalr: "lalr", lr1: "canonical-lr" } as const;
/** With more rules, the canonical automaton tends to have hundreds of thousands of states. */
const MOST_CANONICAL_RULES = 500;
const MOST_LISTED = { states: 1_000, items: 20_000, conflicts: 100 };

function tryView(subject: Subject, type: TableType): LrView | undefined {
  if (type === "canonical-lr" && subject.grammar.rules.length > MOST_CANONICAL_RULES) return undefined;
  try {
    return new LrView(subject, buildAutomaton(subject.grammar, type));
  } catch (error) {
    if (error instanceof AutomatonTooLarge) return undefined;
    throw error;
  }
}

function judge(view: LrView, conflicts: readonly LrConflict[]): Omit<Verdict, "method"> {
  const size = plural(view.origins.length, "state");
  const open = conflicts.filter(({ isSettled }) => !isSettled);
  const settled = conflicts.length - open.length;
  if (conflicts.length === 0) return { fits: "yes", reason: `${size}, no conflict` };
  if (open.length === 0)
    return { fits: "precedence", reason: `${size}, ${plural(settled, "conflict")} settled by precedence` };
  const { kind, state, token } = open[0];
  const count = plural(open.length, "conflict") + (settled > 0 ? ` (${formatCount(settled)} more settled)` : "");
  const which = open.length > 1 ? ", the first" : ":";
  return { fits: "no", reason: `${size}, ${count}${which} ${kind} in state ${state} on ${token}` };
}

function build(subject: Subject, method: LrMethod): { view?: LrView; conflicts: LrConflict[]; verdict: Verdict } {
  const exact = tryView(subject, TABLE_TYPES[method]);
  // IELR(1) has a conflict just where LR(1) has one, and accepts the same input.
  const view = exact ?? (method === "lr1" ? tryView(subject, "ielr") : undefined);
  if (!view) return { conflicts: [], verdict: { method, fits: "unknown", reason: "the automaton is too large" } };
  const conflicts = view.conflicts();
  const { fits, reason } = judge(view, conflicts);
  const standIn = exact ? "" : "too large, so judged by the equivalent IELR(1): ";
  return { view, conflicts, verdict: { method, fits, reason: standIn + reason } };
}

export function judgeLr(subject: Subject, method: LrMethod): Verdict {
  return build(subject, method).verdict;
}

export function explainLr(
  subject: Subject,
  method: LrMethod,
  tokens?: readonly SymbolId[],
): Pick<Explanation, "verdicts" | "lr" | "lrSummary" | "trace"> {
  const { view, conflicts, verdict } = build(subject, method);
  const verdicts = [verdict];
  if (!view)
    return {
      verdicts,
      trace: tokens && new Recorder(subject, tokens).end("inapplicable", "There is no table to run."),
    };
  const trace = tokens && traceLr(view, tokens);
  const stateCount = view.origins.length;
  if (stateCount > MOST_LISTED.states || view.itemCount > MOST_LISTED.items) {
    const first = conflicts
      .toSorted((a, b) => Number(a.isSettled) - Number(b.isSettled))
      .slice(0, MOST_LISTED.conflicts);
    return { verdicts, lrSummary: { stateCount, conflictCount: conflicts.length, conflicts: first }, trace };
  }
  const canonical = method === "lalr" ? tryView(subject, "canonical-lr") : undefined;
  return { verdicts, lr: { states: listStates(view, method, canonical), conflicts }, trace };
}
