/** Cuts the atoms of a valid `.y` file into declarations and rules, and finds the code in them. */
import { modernSpelling, RULE_DIRECTIVES } from "../../syntax/directives.js";
import type { Piece } from "../document.js";
import { isComment, isName, splitOffComments, type Atom } from "./atoms.js";

export interface Entry {
  readonly kind: "rule" | "declaration" | "%%" | "epilogue" | "comments";
  readonly atoms: readonly Atom[];
}

/** What the braces after each directive hold. Those of a `%define` stay as written. */
const ROLES: Readonly<Record<string, Piece["role"] | undefined>> = {
  "%code": "module",
  "%union": "members",
  "%parse-param": "parameters",
  "%lex-param": "parameters",
  "%param": "parameters",
  "%initial-action": "action",
  "%destructor": "action",
  "%printer": "action",
  "%insert": "action",
};

/** The first atom of each entry. */
function startsIn(words: readonly Atom[]): Map<Atom, Entry["kind"]> {
  const starts = new Map<Atom, Entry["kind"]>();
  let place: "outside" | "declaration" | "head" | "alternatives" | "after rule" = "outside";
  for (const [index, atom] of words.entries()) {
    const directive = atom.kind === "directive" ? modernSpelling(atom.text) : undefined;
    const startsRule = isName(atom) && words[index + (words[index + 1]?.kind === "label" ? 2 : 1)]?.kind === ":";
    if (place === "head") {
      if (atom.kind === ":") place = "alternatives";
    } else if (startsRule || directive === "%rule" || directive === "%inline") {
      starts.set(atom, "rule");
      place = "head";
    } else if (atom.kind === "%%" || atom.kind === "epilogue") {
      starts.set(atom, atom.kind);
      place = "outside";
    } else if (place === "alternatives" && atom.kind === ";") {
      place = "after rule";
    } else if (place === "after rule" && atom.kind === "|") {
      place = "alternatives";
    } else if (place === "alternatives" && directive && RULE_DIRECTIVES.has(directive)) {
      continue;
    } else if (directive || atom.kind === "prologue" || place === "outside") {
      starts.set(atom, "declaration");
      place = "declaration";
    }
  }
  return starts;
}

export function entriesOf(atoms: readonly Atom[]): Entry[] {
  const starts = startsIn(atoms.filter((atom) => atom.token));
  const runs: { kind: Entry["kind"]; atoms: Atom[] }[] = [{ kind: "comments", atoms: [] }];
  for (const atom of atoms) {
    const kind = starts.get(atom);
    if (kind) runs.push({ kind, atoms: [] });
    runs.at(-1)!.atoms.push(atom);
  }
  return runs
    .flatMap((run): Entry[] => {
      if (run.kind === "comments") return [run];
      const [own, following] = splitOffComments(run.atoms);
      return [
        { kind: run.kind, atoms: own },
        { kind: "comments", atoms: following },
      ];
    })
    .filter((entry) => entry.atoms.length > 0);
}

export function piecesOf(entries: readonly Entry[]): Map<Atom["token"], Piece> {
  const pieces = new Map<Atom["token"], Piece>();
  for (const { kind, atoms } of entries) {
    if (isComment(atoms[0])) continue;
    const inBraces = kind === "rule" ? "action" : ROLES[modernSpelling(atoms[0].text)];
    for (const { token } of atoms) {
      if (!token || !("code" in token)) continue;
      const role = token.kind === "code" ? inBraces : token.kind === "predicate" ? "predicate" : "module";
      if (role) pieces.set(token, { role, code: token.code });
    }
  }
  return pieces;
}
