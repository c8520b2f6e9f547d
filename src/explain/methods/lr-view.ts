/** An automaton as textbooks number it: breadth first, in the order of the items, with no state after the end. */
import { inItemOrder } from "../../automaton/item-order.js";
import type { ItemId } from "../../automaton/items.js";
import { successor, type Automaton, type StateId } from "../../automaton/model.js";
import { blockedTokens, comparePrecedence, findConflicts, type Resolution } from "../../automaton/resolve.js";
import { has } from "../../support/bit-set.js";
import { END, type RuleId, type SymbolId } from "../../grammar/model.js";
import type { LrConflict } from "./model.js";
import type { Subject } from "./subject.js";

export type LrAction = "acc" | `s${number}` | `r${number}`;

/** `S' → S •`, which the automaton has as `$accept: S • $end`. */
export const ACCEPTING_ITEM: ItemId = 1;

interface Cell {
  readonly competing: readonly LrAction[];
  /** What precedence leaves. The parser takes the first. */
  readonly actions: readonly LrAction[];
  readonly resolutions: readonly Resolution[];
}

export class LrView {
  readonly subject: Subject;
  readonly automaton: Automaton;
  /** For each state, its number in the automaton. */
  readonly origins: StateId[] = [0];
  /** In the order of the items that they came from. */
  readonly kernels: ItemId[][] = [[0]];
  readonly itemCount: number = 0;
  readonly #numbers: Int32Array;

  constructor(subject: Subject, automaton: Automaton) {
    this.subject = subject;
    this.automaton = subject.grammar.isJison ? inItemOrder(automaton) : automaton;
    this.#numbers = new Int32Array(automaton.states.length).fill(-1);
    const { items, states, symbolOf } = automaton;
    const targetOn = new Int32Array(subject.names.length);
    for (const [state, origin] of this.origins.entries()) {
      for (const target of states[origin].targets) targetOn[symbolOf[target]] = target;
      const accepts = this.#accepts(state);
      const firstNew = this.origins.length;
      const closure = items.unsortedClosure(this.kernels[state]);
      this.itemCount += closure.length;
      for (const item of closure) {
        const symbol = items.next[item];
        if (symbol < 0 || (symbol === END && accepts)) continue;
        const target = targetOn[symbol];
        if (this.#numbers[target] < 0) this.#numbers[target] = this.origins.push(target) - 1;
        if (this.#numbers[target] >= firstNew) (this.kernels[this.#numbers[target]] ??= []).push(item + 1);
      }
    }
  }

  #accepts(state: number): boolean {
    return this.kernels[state].includes(ACCEPTING_ITEM);
  }

  target(state: number, symbol: SymbolId): number | undefined {
    if (symbol === END && this.#accepts(state)) return undefined;
    const target = successor(this.automaton, this.origins[state], symbol);
    return target === undefined ? undefined : this.#numbers[target];
  }

  cell(state: number, token: SymbolId): Cell {
    const { grammar, states, lookaheads } = this.automaton;
    const origin = this.origins[state];
    const target = this.target(state, token);
    let shifts: LrAction[] =
      target !== undefined ? [`s${target}`] : token === END && this.#accepts(state) ? ["acc"] : [];
    const rules = states[origin].reductions.filter((_, index) => has(lookaheads[origin][index], token));
    const reduction = (rule: RuleId): LrAction => `r${rule}`;
    const competing = [...shifts, ...rules.map(reduction)];
    const resolutions: Resolution[] = [];
    const kept = rules.filter((rule) => {
      const resolution = shifts.length > 0 && comparePrecedence(grammar, rule, token);
      if (!resolution) return true;
      resolutions.push(resolution);
      if (resolution.outcome !== "shift") shifts = [];
      return resolution.outcome === "reduce";
    });
    const decisive = resolutions.find(({ outcome }) => outcome !== "shift");
    if (decisive && grammar.isJison) {
      // As in `settleInTurn`: the earlier reductions have lost to the shift, and `%nonassoc` leaves room for a later one.
      const lost = kept.filter((rule) => rules.indexOf(rule) < rules.indexOf(decisive.rule));
      const left = kept.slice(lost.length);
      return { competing, actions: left.length > 0 ? [...left, ...lost].map(reduction) : [], resolutions };
    }
    const isError = decisive?.outcome === "error";
    return { competing, actions: isError ? [] : [...shifts, ...kept.map(reduction)], resolutions };
  }

  #why({ rule, token, outcome, byAssociativity }: Resolution): string {
    const { grammar, names } = this.subject;
    if (byAssociativity) return `%${grammar.symbols[token].precedence!.associativity} ${names[token]}`;
    const ofRule = names[grammar.rules[rule].precedenceToken!];
    const [higher, lower] = outcome === "shift" ? [names[token], ofRule] : [ofRule, names[token]];
    return `${higher} binds tighter than ${lower}`;
  }

  #conflict(state: number, token: SymbolId): LrConflict {
    const { competing, actions, resolutions } = this.cell(state, token);
    const isSettled = actions.length <= 1;
    const reduces = (isSettled ? competing : actions)[0].startsWith("r");
    const first = this.subject.grammar.isJison ? "the earlier item" : "the earlier rule";
    const byDefault = `by default, ${reduces ? first : "the shift"} wins`;
    const overtook = this.subject.grammar.isJison && resolutions.some(({ rule }) => actions[0] === `r${rule}`);
    return {
      state,
      token: this.subject.names[token],
      kind: reduces ? "reduce/reduce" : "shift/reduce",
      actions: competing,
      chosen: actions[0] ?? "error",
      isSettled,
      reason: [...resolutions.map((each) => this.#why(each)), ...(isSettled || overtook ? [] : [byDefault])].join("; "),
    };
  }

  conflicts(): LrConflict[] {
    return this.origins.flatMap((origin, state) => {
      const { reductions, targets } = this.automaton.states[origin];
      if (reductions.length === 0) return [];
      return findConflicts(reductions, this.automaton.lookaheads[origin], blockedTokens(this.automaton, targets, []))
        .filter(({ token }) => this.subject.isUsed(token))
        .map(({ token }) => this.#conflict(state, token));
    });
  }
}
