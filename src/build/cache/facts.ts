/** What a build depended on, in a form that can be checked without building. */
import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { ifPossible } from "../file-error.js";
import { realPlace, statIfAny } from "../places.js";

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** The names in a folder that TypeScript or Prettier could take an interest in. */
function listing(folder: string, pattern: RegExp, hasFolders: boolean): string | undefined {
  const entries = ifPossible(() => fs.readdirSync(folder, { withFileTypes: true }));
  const names = entries?.filter((each) => {
    const stats = each.isSymbolicLink() ? statIfAny(join(folder, each.name)) : each;
    return stats?.isFile() ? pattern.test(each.name) : hasFolders && stats?.isDirectory();
  });
  return names && JSON.stringify(names.map(({ name }) => name).sort());
}

const QUESTIONS = {
  content: (file: string) =>
    statIfAny(file)?.isFile() ? ifPossible(() => digestOf(fs.readFileSync(file))) : undefined,
  // The compiler finds a package by a link, and then reads it only by its real name.
  sort: (file: string) =>
    statIfAny(file) && ifPossible(() => `${statIfAny(file)?.isDirectory() ? "folder" : "file"} ${realPlace(file)}`),
  place: (file: string) => ifPossible(() => realPlace(file)),
  sources: (folder: string) => listing(folder, /\.(?:[cm]?[jt]sx?|json)$/, true),
  styles: (folder: string) =>
    listing(folder, /^(?:\.prettierrc|prettier\.config\.|\.editorconfig$|package\.(?:json|yaml)$)/, false),
} as const;

export type Question = readonly [kind: keyof typeof QUESTIONS, path: string];

/** A question about the disk, and its answer, which is empty where there is no such file. */
export type Fact = readonly [...Question, answer: string];

export function factOf([kind, path]: Question | Fact): Fact {
  return [kind, path, QUESTIONS[kind](path) ?? ""];
}

export function holds(fact: Fact): boolean {
  return factOf(fact)[2] === fact[2];
}
