/**
 * The tables that a generated parser runs on.
 *
 * A target is where a shift or goto leads: a number below `stateCount` is a state, and `stateCount + r` stands for a
 * state that can only reduce rule `r`, which needs no row. An action is a target to shift to (above 0), a rule to
 * reduce (negated), or 0 for an error.
 */
import { successor, transitionIndex, type StateId } from "../automaton/model.js";
import { reducingTokens, type Parser, type ParserState } from "../automaton/resolve.js";
import { members } from "../support/bit-set.js";
import { ERROR, type Grammar, type Rule, type RuleId, type SymbolId } from "../grammar/model.js";
import { packRows, RowPool, type PackedRows, type Row } from "./pack-rows.js";
import { shareRows } from "./share-rows.js";

export interface ParseTables {
  readonly stateCount: number;
  /** Which of the automaton's states each is. */
  readonly states: readonly StateId[];
  /** A state whose row is empty acts without reading a token. */
  readonly actions: PackedRows;
  /** For each state, the start of a second row of `actions`, for the tokens that its own row lacks. */
  readonly sharedRows?: readonly number[];
  readonly defaultActions: readonly number[];
  /** Columns are nonterminals, counted from `$accept`. */
  readonly gotos: PackedRows;
  readonly defaultGotos: readonly number[];

  /** The action `stateCount + rules + i` stands for all those from index `i` here to the next 0, the winner first. */
  readonly conflictActions: readonly number[];
  /** For each target, the symbol that leads to it. */
  readonly targetSymbols: readonly SymbolId[];
  /** For each start symbol. */
  readonly startStates: readonly number[];
}

export interface TableOptions {
  /** Keeps every state and rule under its number in the report, for parsers that show or look at their stack. */
  readonly keepsNumbers: boolean;
  /** Whether reducing a rule does more than move the stack. Those that do not are merged where they look alike. */
  readonly hasEffect: (rule: Rule) => boolean;
  /** Whether a transition may lead past unit rules without effect. Not where they could form a cycle. */
  readonly skipsUnitRules: boolean;
  /** For a GLR parser. */
  readonly keepsConflicts?: boolean;
}

type GotoRow = Readonly<Record<keyof Row, number[]>>;

const LONG_ROW = 100;

function mergeRules(grammar: Grammar, { keepsNumbers, hasEffect }: TableOptions): RuleId[] {
  const firstOfShape = new Map<string, RuleId>();
  return grammar.rules.map((rule) => {
    if (keepsNumbers || hasEffect(rule)) return rule.id;
    const shape = `${rule.lhs} ${rule.rhs.length}`;
    if (!firstOfShape.has(shape)) firstOfShape.set(shape, rule.id);
    return firstOfShape.get(shape)!;
  });
}

class TableBuilder {
  readonly #parser: Parser;
  readonly #rules: readonly RuleId[];
  readonly #kept: StateId[] = [];
  readonly #targets: Int32Array;
  readonly #pool = new RowPool();
  readonly #keepsConflicts: boolean;
  readonly #conflictActions: number[] = [];
  readonly #conflictCodes = new Map<string, number>();

  /** For each state that can only reduce a unit rule without effect, that rule's left side; else -1. */
  readonly #unitLhs: Int32Array;

  constructor(parser: Parser, options: TableOptions) {
    this.#parser = parser;
    this.#keepsConflicts = options.keepsConflicts === true;
    this.#rules = mergeRules(parser.grammar, options);

    const onlyRules = parser.states.map(({ reductions, targets, lookaheads }): RuleId | undefined => {
      if (reductions[0] < parser.grammar.starts.length) return reductions[0];
      return !options.keepsNumbers && !lookaheads && targets.length === 0 ? reductions.at(0) : undefined;
    });
    const isIdle = (rule: Rule): boolean => options.skipsUnitRules && rule.rhs.length === 1 && !options.hasEffect(rule);
    this.#unitLhs = Int32Array.from(onlyRules, (rule) =>
      rule !== undefined && isIdle(parser.grammar.rules[rule]) ? parser.grammar.rules[rule].lhs : -1,
    );
    this.#targets = new Int32Array(parser.states.length);
    onlyRules.forEach((rule, state) => {
      if (rule === undefined || options.keepsNumbers) this.#targets[state] = this.#kept.push(state) - 1;
    });
    onlyRules.forEach((rule, state) => {
      if (rule !== undefined) this.#targets[state] = this.#kept.length + this.#rules[rule];
    });
  }

  build(): ParseTables {
    const parser = this.#parser;
    const { grammar } = parser;
    const states = this.#kept.map((state) => parser.states[state]);
    const defaultActions = states.map(({ defaultRule }) => (defaultRule ? -this.#rules[defaultRule] : 0));
    const rows = states.map((state, index) =>
      this.#pool.intern(this.#withConflicts(state, this.#actionRow(state, defaultActions[index]))),
    );
    const split = shareRows(rows, defaultActions);
    const packed = packRows(
      split ? [...split.map(({ own }) => own), ...split.map(({ shared }) => shared)] : rows,
      grammar.tokenCount,
    );
    const gotoRows = states.map((state) => this.#gotoRow(state));
    const defaultGotos = this.#defaultGotos(gotoRows);
    const gotoPool = new RowPool();
    return {
      stateCount: states.length,
      states: this.#kept,
      actions: { ...packed, start: packed.start.slice(0, states.length) },
      sharedRows: split && packed.start.slice(states.length),
      defaultActions,
      gotos: packRows(
        gotoRows.map((row) => gotoPool.intern(withoutDefaults(row, defaultGotos))),
        defaultGotos.length,
      ),
      defaultGotos,
      conflictActions: this.#conflictActions,
      targetSymbols: [
        ...this.#kept.map((state) => parser.symbolOf[state]),
        ...grammar.rules.map(({ rhs }) => rhs.at(-1) ?? 0),
      ],
      startStates: grammar.starts.map(({ selector }) =>
        selector === undefined ? 0 : this.#targets[successor(parser, 0, selector)!],
      ),
    };
  }

  #actionRow(state: ParserState, defaultAction: number): Row {
    const { symbolOf, grammar } = this.#parser;
    const { targets, reductions, errors, defaultRule } = state;
    const shiftCount = transitionIndex(targets, symbolOf, grammar.tokenCount);
    const others: [token: SymbolId, action: number][] = defaultAction === 0 ? [] : errors.map((token) => [token, 0]);
    if (reductions.some((rule) => rule !== defaultRule)) {
      reducingTokens(this.#parser, state).forEach((tokens, index) => {
        if (reductions[index] !== defaultRule)
          for (const token of members(tokens)) others.push([token, -this.#rules[reductions[index]]]);
      });
    }
    // A state with no action at all still reads a token, so that the error can name it.
    if (defaultAction === 0 && shiftCount + others.length === 0) others.push([0, 0]);
    others.sort((a, b) => a[0] - b[0]);

    // Long rows of keywords can be shared only while their entries do not depend on the state.
    const isLong = shiftCount >= LONG_ROW;
    const size = shiftCount + others.length;
    // They also go where the garbage collector need not copy them.
    const [columns, values] = isLong
      ? [new Int32Array(size), new Int32Array(size)]
      : [new Array<number>(size), new Array<number>(size)];
    for (let shift = 0, other = 0, at = 0; at < size; at++) {
      if (other < others.length && (shift === shiftCount || others[other][0] < symbolOf[targets[shift]])) {
        [columns[at], values[at]] = others[other++];
      } else {
        const target = targets[shift++];
        columns[at] = symbolOf[target];
        values[at] = this.#targets[isLong ? target : this.#pastUnitRules(state, target)];
      }
    }
    return { columns, values };
  }

  /** Recovery shifts `error` without a choice, and `%nonassoc` beats every action. */
  #withConflicts({ conflicts, errors }: ParserState, row: Row): Row {
    if (!this.#keepsConflicts || conflicts.length === 0) return row;
    const cells = new Map(Array.from(row.columns, (token, index) => [token, row.values[index]]));
    for (const { token, hasShift, rules } of conflicts) {
      if (token === ERROR || errors.includes(token)) continue;
      const actions = [
        ...new Set([...(hasShift ? [cells.get(token)!] : []), ...rules.map((rule) => -this.#rules[rule])]),
        0,
      ];
      if (!this.#conflictCodes.has(actions.join())) {
        this.#conflictCodes.set(actions.join(), this.#kept.length + this.#rules.length + this.#conflictActions.length);
        this.#conflictActions.push(...actions);
      }
      cells.set(token, this.#conflictCodes.get(actions.join())!);
    }
    const columns = [...cells.keys()].sort((a, b) => a - b);
    return { columns, values: columns.map((token) => cells.get(token)!) };
  }

  /** Where a transition ends up once the unit rules that need no token have been reduced. */
  #pastUnitRules({ targets }: ParserState, target: StateId): StateId {
    while (this.#unitLhs[target] >= 0)
      target = targets[transitionIndex(targets, this.#parser.symbolOf, this.#unitLhs[target])];
    return target;
  }

  #gotosOf({ targets }: ParserState): Int32Array {
    return targets.subarray(transitionIndex(targets, this.#parser.symbolOf, this.#parser.grammar.tokenCount));
  }

  /** The commonest target of each nonterminal. */
  #defaultGotos(rows: readonly GotoRow[]): number[] {
    const { symbols, tokenCount } = this.#parser.grammar;
    const uses = symbols.slice(tokenCount).map(() => new Map<number, number>());
    for (const { columns, values } of rows) {
      columns.forEach((nonterminal, index) =>
        uses[nonterminal].set(values[index], (uses[nonterminal].get(values[index]) ?? 0) + 1),
      );
    }
    return uses.map((counts) => [...counts].reduce((most, each) => (each[1] > most[1] ? each : most), [0, 0])[0]);
  }

  #gotoRow(state: ParserState): GotoRow {
    const { symbolOf, grammar } = this.#parser;
    const columns: number[] = [];
    const values: number[] = [];
    for (const target of this.#gotosOf(state)) {
      columns.push(symbolOf[target] - grammar.tokenCount);
      values.push(this.#targets[this.#pastUnitRules(state, target)]);
    }
    return { columns, values };
  }
}

function withoutDefaults({ columns, values }: GotoRow, defaults: readonly number[]): Row {
  const isKept = (_: number, index: number): boolean => values[index] !== defaults[columns[index]];
  return { columns: columns.filter(isKept), values: values.filter(isKept) };
}

export function buildTables(parser: Parser, options: TableOptions): ParseTables {
  return new TableBuilder(parser, options).build();
}
