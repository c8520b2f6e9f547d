/** The questions about the disk whose answers decide what a build gives. */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { CheckedFiles } from "../check/file-view.js";
import { ifPossible } from "../file-error.js";
import { realPlace } from "../places.js";
import { factOf, type Question } from "./facts.js";

function foldersAbove(file: string): string[] {
  const folder = path.dirname(path.resolve(file));
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

function contentsAbove(file: string, name: string): Question[] {
  return foldersAbove(file).map((folder) => ["content", path.join(folder, name)]);
}

export function ofLibraries(names: readonly string[]): Question[] {
  const { resolve } = createRequire(import.meta.url);
  return names.map((name) => ["content", resolve(`${name}/package.json`)]);
}

/** A source map holds the way from the output to its sources, and the nearest package says what a `.js` file is. */
export function ofFile(file: string): Question[] {
  const packages = file.endsWith(".js") ? contentsAbove(realPlace(file), "package.json") : [];
  return [["content", file], ["place", file], ...packages];
}

/** `places` are those from which a configuration and a compiler were looked for. */
export function ofCheck({ read, probed, listed }: CheckedFiles, places: readonly string[]): Question[] {
  const names = ["tsconfig.json", "package.json", "node_modules/typescript/package.json"];
  const starts = [...places, ...read.filter((file) => path.basename(file) === "tsconfig.json")];
  return [
    ...read.map((file): Question => ["content", file]),
    ...probed.map((file): Question => ["sort", file]),
    ...listed.map((folder): Question => ["sources", folder]),
    ...starts.flatMap((place) => names.flatMap((name) => contentsAbove(place, name))),
  ];
}

const LEADING_COMMENTS = /^(?:\s*(?:#.*|\/\/.*|\/\*[^]*?\*\/))*/;

/** Whether a configuration is code, or names other modules: a plug-in or a shared configuration. */
function reachesFurther(file: string): boolean {
  const name = path.basename(file);
  if (name === ".editorconfig") return false;
  const text = (ifPossible(() => fs.readFileSync(file, "utf8")) ?? "").replace(LEADING_COMMENTS, "");
  if (!name.startsWith("package."))
    return /\.[cm]?[jt]s$/.test(name) || /\bplugins\b|^[^:={]*[^\s:={][^:={]*$/.test(text);
  const own = /^(?: {0,4}|\t|\{.*)"?prettier"?\s*:\s*([^]*)/m.exec(
    name.endsWith("json") ? prettierKeyOf(text) : text,
  )?.[1];
  return own !== undefined && /^(?!\w+:\s)["'@\w]|\bplugins\b/.test(own);
}

function prettierKeyOf(manifest: string): string {
  try {
    return JSON.stringify({ prettier: (JSON.parse(manifest) as { prettier?: unknown }).prettier });
  } catch {
    return manifest;
  }
}

/** Gives the name of a configuration instead, if that may read files that we cannot know of. */
export function ofPrettier(output: string): Question[] | string {
  const listings = foldersAbove(output).map((folder) => factOf(["styles", folder]));
  const files = listings.flatMap(([, folder, names]) =>
    (JSON.parse(names || "[]") as string[]).map((name) => path.join(folder, name)),
  );
  return (
    files.find(reachesFurther) ?? [
      ...listings.map(([kind, folder]): Question => [kind, folder]),
      ...files.map((file): Question => ["content", file]),
      // The search for `.editorconfig` ends at the root of a repository.
      ...listings.flatMap(([, folder]) => [".git", ".hg"].map((name): Question => ["sort", path.join(folder, name)])),
      ...contentsAbove(output, "node_modules/prettier/package.json"),
      ...ofLibraries(["prettier"]),
    ]
  );
}
