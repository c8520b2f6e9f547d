/** `--cache` for a whole call: if nothing that it depended on has changed, all that is left to do is what it printed. */
import fs from "node:fs";
import type { Fact } from "../build/cache/facts.js";
import { recall, remember } from "../build/cache/store.js";
import { writeWhole } from "../build/streams.js";

/** With all that decides whether the text has colours. */
function keyOf(args: readonly string[]): unknown {
  return [args, fs.fstatSync(2).isCharacterDevice(), process.env.NO_COLOR, process.env.TERM];
}

export function repeatRun(args: readonly string[]): boolean {
  const said = recall<string>(keyOf(args))?.value;
  if (said) writeWhole(2, said);
  return said !== undefined;
}

export function rememberRun(args: readonly string[], facts: readonly Fact[], said: string): void {
  remember(keyOf(args), { facts, value: said });
}
