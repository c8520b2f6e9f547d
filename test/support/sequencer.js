import JestSequencer from "@jest/test-sequencer";
import path from "node:path";
import { SLOW_TESTS } from "./slow-tests.js";

function rankOf({ path: file, context }) {
  const index = SLOW_TESTS.findIndex((name) => path.join(context.config.rootDir, name) === file);
  return index < 0 ? SLOW_TESTS.length : index;
}

/** On a fresh clone Jest has no timings and goes by size, which would leave one worker alone with a slow file. */
export default class Sequencer extends JestSequencer {
  async sort(tests) {
    return (await super.sort(tests)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
