import type { SymbolId } from "../../grammar/model.js";
import type { LrView } from "./lr-view.js";
import type { Step, Trace } from "./model.js";
import { Recorder } from "./recorder.js";

/** Runs the table as it is printed: without default reductions, and with the first action of a conflict. */
export function traceLr(view: LrView, tokens: readonly SymbolId[]): Trace {
  const { subject } = view;
  const recorder = new Recorder(subject, tokens);
  const states = [0];
  const symbols: SymbolId[] = [];
  const forest: number[] = [];
  let position = 0;
  let metConflict = false;
  const record = (kind: Step["kind"], action: string, more?: Pick<Step, "rule" | "handle">): void =>
    recorder.step(position, () => ({
      kind,
      action,
      ...more,
      stack: subject.spell(symbols),
      states: [...states],
      forest: [...forest],
    }));
  const push = (symbol: SymbolId, children?: readonly number[]): void => {
    states.push(view.target(states.at(-1)!, symbol)!);
    symbols.push(symbol);
    forest.push(recorder.node(symbol, children));
  };

  while (recorder.canGoOn) {
    const state = states.at(-1)!;
    const token = recorder.tokenAt(position);
    const [action, ...losers] = view.cell(state, token).actions;
    const aside = losers.length > 0 ? ` (conflict: not ${losers.join(", ")})` : "";
    metConflict ||= losers.length > 0;
    if (action === undefined) {
      record("error", `error: state ${state} has no action on ${subject.names[token]}`);
      const expected = subject.tokens.filter((each) => view.cell(state, each).actions.length > 0);
      const doubt = metConflict ? " Another choice at a conflict might have succeeded." : "";
      return recorder.end("refused", recorder.unexpected(position, expected) + doubt);
    }
    if (action === "acc") {
      record("accept", `accept${aside}`);
      return recorder.accept(forest[0], "rightmost");
    }
    const number = Number(action.slice(1));
    if (action.startsWith("s")) {
      record("shift", `shift ${number}${aside}`);
      push(token);
      position = recorder.after(position);
    } else {
      const { lhs, rhs } = subject.grammar.rules[number];
      const handle = subject.named.rules[number].rhs;
      record("reduce", `reduce ${number}: ${subject.ruleText(number)}${aside}`, { rule: number, handle });
      symbols.length -= rhs.length;
      states.length -= rhs.length;
      push(lhs, forest.splice(symbols.length));
    }
  }
  return recorder.stop("the parser keeps going without reading input");
}
