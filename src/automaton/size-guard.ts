import { formatCount, LIMITS } from "../source/limits.js";

/** Thrown to leave a construction that has outgrown the limits; the pipeline turns it into a diagnostic. */
export class AutomatonTooLarge extends Error {}

/** Counts a construction's work, so that an oversized automaton is refused early. */
export class SizeGuard {
  #size = 0;

  checkStates(count: number): void {
    if (count > LIMITS.states)
      throw new AutomatonTooLarge(`the automaton has more states than the limit of ${formatCount(LIMITS.states)}`);
  }

  /** Counts items, transitions, or words of token sets. */
  grow(size: number): void {
    this.#size += size;
    if (this.#size <= LIMITS.automatonSize) return;
    throw new AutomatonTooLarge(
      `the automaton has more items and transitions than the limit of ${formatCount(LIMITS.automatonSize)}`,
    );
  }
}
