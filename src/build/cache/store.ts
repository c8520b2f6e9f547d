/** Where `--cache` keeps what it knows. Any entry may be lost or damaged, which costs only a build. */
import fs from "node:fs";
import path from "node:path";
import { ifPossible } from "../file-error.js";
import { privateFolder } from "../private-folder.js";
import { findUp } from "../project-files.js";
import { digestOf, holds, type Fact } from "./facts.js";

export interface Entry<Value> {
  readonly facts: readonly Fact[];
  readonly value: Value;
}

const DIGEST_LENGTH = 64;

function folder(): string | undefined {
  const manifest = findUp("file", "package.json");
  const packages = manifest && path.join(path.dirname(manifest), "node_modules");
  return packages && fs.existsSync(packages) ? path.join(packages, ".cache", "tsyacc") : privateFolder();
}

function fileOf(key: unknown): string | undefined {
  const home = folder();
  return home && path.join(home, `${digestOf(JSON.stringify([key, process.cwd()]))}.build`);
}

/** Two builds of the package may share a version number, and Node's own Unicode data goes into scanners. */
function sealOf(json: string): string {
  return digestOf([fs.readFileSync(new URL("../build-id.txt", import.meta.url), "utf8"), process.version, json].join());
}

/** Gives nothing unless all its facts still hold. */
export function recall<Value>(key: unknown): Entry<Value> | undefined {
  const file = ifPossible(() => fileOf(key));
  const text = file && ifPossible(() => fs.readFileSync(file, "utf8"));
  const json = text?.slice(DIGEST_LENGTH);
  if (!json || !text!.startsWith(sealOf(json))) return undefined;
  const entry = JSON.parse(json) as Entry<Value>;
  return entry.facts.every(holds) ? entry : undefined;
}

export function remember<Value>(key: unknown, entry: Entry<Value>): void {
  const json = JSON.stringify(entry);
  ifPossible(() => {
    const file = fileOf(key);
    if (!file) return;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, sealOf(json) + json);
  });
}
