/** What translated code asks of the runtime. That decides the few things that reachability alone cannot. */
import type { GrammarCode, ScannerCode, TopLevelCode, Translated } from "../code/model.js";
import { mentionsOf } from "./link/mentions.js";

export function parserPieces({ actions, initialActions, destructors, printers, inserts }: GrammarCode): Translated[] {
  return [...actions.values(), ...initialActions, ...destructors, ...printers, ...inserts];
}

/** Names, and members after a dot. */
export function codeMentions(
  topLevel: TopLevelCode,
  scanner: ScannerCode | undefined,
  others: readonly Translated[],
): ReadonlySet<string> {
  const { names, members } = mentionsOf([
    ...topLevel.blocks.map(({ code }) => code),
    ...(scanner?.entry ?? []),
    ...(scanner?.scanner.spec.options.echoesUnmatched ? [[scanner.echo]] : []),
    ...[...(scanner?.cases ?? []), ...others].flatMap(({ statements }) => statements),
  ]);
  return new Set([...names, ...members.map((member) => `.${member}`)]);
}
