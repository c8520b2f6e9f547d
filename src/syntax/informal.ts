/** What a grammar that is only to be explained or tried may leave unsaid. */
import { formatCount } from "../source/limits.js";
import type { Alternative, GrammarFile, SymbolName } from "./tree.js";
import { namesUsedIn } from "./used-names.js";

/** Epsilon and lambda, and the letters that get typed for them. */
export const EMPTY_WORD = /^(?:[εϵɛєЄƐℇ𝜀𝜖𝛆𝜺λΛ𝜆]|[eE]psilon|EPSILON|lambda)$/u;

/** For a name that is not declared. */
export function helpForEmptyWord(name: string): string | undefined {
  return EMPTY_WORD.test(name) && name !== "lambda" ? "for an empty alternative, write `%empty`" : undefined;
}

const MOST_NAMES = 30;

export function namesSome(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES).join(" ");
  return names.length <= MOST_NAMES ? shown : `${shown} … (${formatCount(names.length - MOST_NAMES)} more)`;
}

/** The first use of each name that has neither rules nor a declaration. */
export function undeclaredNames(file: GrammarFile): SymbolName[] {
  const known = new Set(["error", "YYerror", "YYEOF", "YYUNDEF"]);
  for (const entry of file.entries) {
    if (entry.kind === "rules" || entry.kind === "template") known.add(entry.lhs.spelling);
    if (entry.kind !== "symbols" || entry.role === "type") continue;
    for (const { name } of entry.symbols) known.add(name.spelling);
  }
  return namesUsedIn(file).filter(
    ({ kind, spelling }) => kind === "identifier" && known.size < known.add(spelling).size,
  );
}

export function withTokens(file: GrammarFile, names: readonly SymbolName[]): GrammarFile {
  if (names.length === 0) return file;
  const symbols = names.map((name) => ({ name }));
  return { ...file, entries: [{ kind: "symbols", role: "token", symbols, span: names[0].span }, ...file.entries] };
}

export function withNote(file: GrammarFile, note: string): GrammarFile {
  return { ...file, reading: [...(file.reading ?? []), note] };
}

/** Empties each alternative that is just an undeclared `ε`, `λ` or `epsilon`. */
export function withEmptyWords(file: GrammarFile): GrammarFile {
  const words = new Set(undeclaredNames(file).flatMap(({ spelling }) => (EMPTY_WORD.test(spelling) ? spelling : [])));
  const found = new Set<string>();
  const emptied = (alternative: Alternative): Alternative => {
    const [only, other] = alternative.elements.filter((element) => element.kind === "symbol");
    if (!only || other || only.operands || !words.has(only.name.spelling)) return alternative;
    found.add(only.name.spelling);
    const elements = alternative.elements.filter((element) => element !== only);
    return { ...alternative, elements, empty: elements.length > 1 ? undefined : only.span };
  };
  const entries = file.entries.map((entry) =>
    "alternatives" in entry ? { ...entry, alternatives: entry.alternatives.map(emptied) } : entry,
  );
  return found.size === 0 ? file : withNote({ ...file, entries }, `Taken as nothing: ${[...found].join(" ")}.`);
}
