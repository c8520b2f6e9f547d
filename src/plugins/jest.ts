/** A transformer for Jest, in CommonJS and in ES modules. */
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { writeImportedDeclarations, type JestProject } from "./jest-setup.js";
import { declarationFileOf, load, pairingOf } from "./load.js";
import { render } from "./messages.js";
import type { PluginOptions } from "./options.js";

interface JestOptions {
  readonly supportsStaticESM?: boolean;
  readonly instrument?: boolean;
  readonly configString?: string;
}

interface Transformer {
  getCacheKey(text: string, file: string, jest: JestOptions): string;
  process(text: string, file: string, jest: JestOptions): { code: string; map: object };
}

/** Nothing for a file that cannot be read: `process` reports that. */
function contentOf(file: string | URL): string | undefined {
  try {
    return fs.readFileSync(file, "base64");
  } catch {
    return undefined;
  }
}

/** A cached module writes no declarations, so the key changes whenever their file is replaced or removed. */
function stampOf(file: string): number {
  return (fs.statSync(file, { throwIfNoEntry: false }) ?? fs.statSync(path.dirname(file))).mtimeMs;
}

/** Jest's `text` is ignored, since it has been decoded as UTF-8. */
function createTransformer(options: PluginOptions = {}): Transformer {
  return {
    getCacheKey(_text, file, { supportsStaticESM, instrument, configString }) {
      const lexer = pairingOf(file, options)?.file;
      const declarations = declarationFileOf(file, options);
      const parts = [
        contentOf(new URL("../../package.json", import.meta.url)),
        [file, contentOf(file), lexer && contentOf(lexer), declarations && stampOf(declarations)],
        [options, supportsStaticESM, instrument, configString],
      ];
      return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
    },
    process(_text, file, { supportsStaticESM }) {
      const { module, errors, warnings } = load(file, options, supportsStaticESM ? "esm" : "cjs");
      if (warnings.length > 0) process.stderr.write(`${render(warnings)}\n`);
      // Istanbul passes over a map that is still text.
      if (module) return { code: module.code, map: JSON.parse(module.map) as object };
      const message = render(errors);
      throw Object.assign(new Error(message), { stack: message });
    },
  };
}

/** Jest calls the default export as a `globalSetup`, and its `createTransformer` as a `transform`. */
function tsyacc(_globalConfig: unknown, project: JestProject): void {
  writeImportedDeclarations(project);
}
tsyacc.createTransformer = createTransformer;

export default tsyacc;
export type { PluginOptions };
