/** Cuts a rule into its head and its alternatives, and gives each comment to one of them. */
import { isComment, splitOffComments, type Atom } from "./atoms.js";

export interface Alternative {
  /** Comments on lines of their own. */
  readonly above: readonly Atom[];
  /** The `:` or `|`. */
  readonly opener: Atom;
  readonly atoms: readonly Atom[];
}

export interface RuleParts {
  readonly head: readonly Atom[];
  readonly alternatives: readonly Alternative[];
  /** The comments before the `;`, and those after it on its line. */
  readonly below: readonly Atom[];
  readonly after: readonly Atom[];
}

/** A `;` may stand after any alternative, and more than once. Only one after the last says anything. */
function withoutSpareEnds(atoms: readonly Atom[]): Atom[] {
  const last = atoms.findLast(({ token }) => token);
  const kept: Atom[] = [];
  let breaks = 0;
  for (const atom of atoms) {
    const isSpare =
      (atom.kind === ";" && atom !== last) || (atom.kind === "," && last?.kind === ";" && atom.start > last.start);
    breaks = Math.max(breaks, atom.breaks);
    if (isSpare) continue;
    kept.push({ ...atom, breaks });
    breaks = 0;
  }
  return kept;
}

/** Cuts before each `:`, `|` and `;` outside parentheses. */
function runsOf(atoms: readonly Atom[]): Atom[][] {
  const runs: Atom[][] = [[]];
  let depth = 0;
  for (const atom of atoms) {
    depth += atom.kind === "(" ? 1 : atom.kind === ")" ? -1 : 0;
    if (depth === 0 && [":", "|", ";"].includes(atom.kind)) runs.push([]);
    runs.at(-1)!.push(atom);
  }
  return runs;
}

/** Brings the opener to the line of its first symbol, so that the comments between the two come before it. */
function settleOpener(run: Atom[], before: Atom[]): void {
  const [opener] = run;
  const first = run.findIndex((atom, index) => index > 0 && !isComment(atom));
  if (first < 0 || run[first].kind === "code") {
    // Here a comment stands in for the symbols.
    if (isComment(run[1]) && /^\/.*$/.test(run[1].text)) run[1] = { ...run[1], breaks: 0 };
    return;
  }
  const last = run.findLastIndex((atom, index) => index > 0 && index < first && atom.endsLine);
  if (last < 0) return;
  const [comment, ...others] = run.splice(1, last);
  before.push({ ...comment, breaks: Math.max(opener.breaks, comment.breaks) }, ...others);
  run[0] = { ...opener, breaks: 1 };
}

export function partsOf(atoms: readonly Atom[]): RuleParts {
  const runs = runsOf(withoutSpareEnds(atoms));
  const after = runs.at(-1)![0].kind === ";" ? runs.pop()!.slice(1) : [];
  for (let index = 1; index < runs.length; index++) settleOpener(runs[index], runs[index - 1]);
  const split = runs.map(splitOffComments);
  const alternatives = split
    .slice(1)
    .map(([[opener, ...rest]], index) => ({ above: split[index][1], opener, atoms: rest }));
  return { head: split[0][0], alternatives, below: split.at(-1)![1], after };
}
