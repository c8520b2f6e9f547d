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

export function callsWrap(topLevel: TopLevelCode, scanner: ScannerCode | undefined): boolean {
  return scanner?.scanner.spec.options.wraps === true && topLevel.declared.has("yywrap");
}

export function usesRunningParser(mentioned: ReadonlySet<string>): boolean {
  return ["yyparserNow", "yyerrorNow", "yyerrorAtMatch"].some((name) => mentioned.has(name));
}

/** Whether a module with a scanner must keep track of which scanner, and which parse, is running. */
export function isSteered(
  topLevel: TopLevelCode,
  scanner: ScannerCode | undefined,
  mentioned: ReadonlySet<string>,
): boolean {
  const steers = ["yyscannerOf", "yyscannerNow", "yyscannerOrClassic", "yyswitchText"].some((name) =>
    mentioned.has(name),
  );
  return scanner !== undefined && (steers || usesRunningParser(mentioned) || callsWrap(topLevel, scanner));
}
