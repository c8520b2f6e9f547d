/** Hopcroft's minimisation (1971), then the merging of classes that the minimal automaton no longer tells apart. */
import { pushTo } from "../support/lists.js";
import { numberByFirstUse, type Dfa } from "./dfa.js";

/** The states in `members`, block by block. A block is split by moving its marked states to its front. */
class Partition {
  readonly blockOf: number[];
  readonly #members: number[];
  readonly #position: number[] = [];
  readonly #first: number[] = [];
  readonly #end: number[] = [];
  readonly #marked: number[] = [];
  readonly #touched: number[] = [];

  constructor(initial: readonly string[]) {
    this.blockOf = numberByFirstUse(initial).numbers;
    this.#members = initial.map((_, state) => state).sort((a, b) => this.blockOf[a] - this.blockOf[b]);
    this.#members.forEach((state, index) => {
      const block = this.blockOf[state];
      this.#position[state] = index;
      this.#first[block] ??= index;
      this.#end[block] = index + 1;
      this.#marked[block] = 0;
    });
  }

  get size(): number {
    return this.#first.length;
  }

  statesOf(block: number): number[] {
    return this.#members.slice(this.#first[block], this.#end[block]);
  }

  mark(state: number): void {
    const block = this.blockOf[state];
    if (this.#marked[block] === 0) this.#touched.push(block);
    const front = this.#first[block] + this.#marked[block]++;
    const displaced = this.#members[front];
    this.#members[(this.#position[displaced] = this.#position[state])] = displaced;
    this.#members[(this.#position[state] = front)] = state;
  }

  /** The smaller part of each block that is partly marked becomes a new block, numbered after all others. */
  split(): void {
    for (const block of this.#touched.splice(0)) {
      const [first, middle, end] = [this.#first[block], this.#first[block] + this.#marked[block], this.#end[block]];
      this.#marked[block] = 0;
      if (middle === end) continue;
      const takesFront = middle - first <= end - middle;
      (takesFront ? this.#first : this.#end)[block] = middle;
      this.#end.push(takesFront ? middle : end);
      this.#marked.push(0);
      const added = this.#first.push(takesFront ? first : middle) - 1;
      for (const state of this.statesOf(added)) this.blockOf[state] = added;
    }
  }
}

function equivalentStates({ alphabet: { size }, accepts, runnersUp, next }: Dfa): number[] {
  // The cells that lead to each state, as linked lists.
  const lastCell = new Int32Array(accepts.length).fill(-1);
  const earlierCell = new Int32Array(next.length);
  for (let cell = 0; cell < next.length; cell++)
    [earlierCell[cell], lastCell[next[cell]]] = [lastCell[next[cell]], cell];

  const partition = new Partition(accepts.map((rule, state) => [rule, ...runnersUp[state]].join()));
  for (let splitter = 0; splitter < partition.size; splitter++) {
    const sources = new Map<number, number[]>();
    for (const state of partition.statesOf(splitter)) {
      for (let cell = lastCell[state]; cell >= 0; cell = earlierCell[cell])
        pushTo(sources, cell % size, Math.floor(cell / size));
    }
    for (const states of sources.values()) {
      for (const state of states) partition.mark(state);
      partition.split();
    }
  }
  return partition.blockOf;
}

/** The first index that has each number. */
function representatives(numbers: readonly number[]): number[] {
  const first: number[] = [];
  numbers.forEach((number, index) => (first[number] ??= index));
  return first;
}

export function minimise(dfa: Dfa): Dfa {
  const { alphabet } = dfa;
  const stateOf = numberByFirstUse(equivalentStates(dfa)).numbers;
  const states = representatives(stateOf);
  const target = (state: number, each: number): number => stateOf[dfa.next[state * alphabet.size + each]];
  const classOf = numberByFirstUse(
    Array.from({ length: alphabet.size }, (_, each) => states.map((state) => target(state, each)).join()),
  ).numbers;
  const kept = representatives(classOf);
  const classes = alphabet.classes.map((each) => classOf[each]);
  const startsRun = (_: number, index: number): boolean => classes[index] !== classes[index - 1];
  return {
    alphabet: { size: kept.length, bounds: alphabet.bounds.filter(startsRun), classes: classes.filter(startsRun) },
    accepts: states.map((state) => dfa.accepts[state]),
    runnersUp: states.map((state) => dfa.runnersUp[state]),
    next: Int32Array.from({ length: states.length * kept.length }, (_, cell) =>
      target(states[Math.floor(cell / kept.length)], kept[cell % kept.length]),
    ),
    starts: dfa.starts.map((state) => stateOf[state]),
  };
}
