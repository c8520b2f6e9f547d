import { pushTo } from "../../support/lists.js";
import type { Mentions } from "./model.js";

/** A part of a declaration, which counts once every member that it serves is reached. */
export interface Requirement extends Mentions {
  readonly serves?: readonly string[];
}

export interface Reached {
  readonly names: ReadonlySet<string>;
  readonly members: ReadonlySet<string>;
}

/** All that `roots` lead to. `partsOf` is called once for each name reached. */
export function reach(roots: readonly Mentions[], partsOf: (name: string) => readonly Requirement[]): Reached {
  const [names, members] = [new Set<string>(), new Set<string>()];
  const waiting = new Map<string, Requirement[]>();
  const pending: Requirement[] = [...roots];
  for (const part of pending) {
    const missing = part.serves?.find((member) => !members.has(member));
    if (missing !== undefined) {
      pushTo(waiting, missing, part);
      continue;
    }
    for (const name of part.names) if (names.size < names.add(name).size) pending.push(...partsOf(name));
    for (const member of part.members)
      if (members.size < members.add(member).size) pending.push(...(waiting.get(member) ?? []));
  }
  return { names, members };
}
