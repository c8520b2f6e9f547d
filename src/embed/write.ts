import fs from "node:fs";

const FOLDER = new URL("../embedded/", import.meta.url);

/** Writes `src/embedded/NAME.ts`, a module that holds what the package needs of the templates. */
export function writeEmbedded(name: string, code: string): void {
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(new URL(`${name}.ts`, FOLDER), `// Written by src/embed from the templates.\n${code}\n`);
}
