/** A grammar and a scanner with one base name in one folder are a pair, as for the bundler plug-ins. */
import path from "node:path";
import type { URI } from "vscode-uri";
import { isScannerFile } from "../compile.js";

export interface Partners {
  readonly isScanner: boolean;
  readonly partner?: URI;
}

const PARTNER_ENDINGS: Readonly<Record<string, readonly string[]>> = {
  ".y": [".l"],
  ".yy": [".l"],
  ".l": [".y", ".yy"],
  ".jison": [".jisonlex"],
  ".jisonlex": [".jison"],
};

/** Gives nothing for a file that is neither a grammar nor a scanner. */
export function partnersOf(
  uri: URI,
  languageId: string | undefined,
  exists: (uri: URI) => boolean,
): Partners | undefined {
  const ending = path.posix.extname(uri.path);
  const isScanner = isScannerFile(uri.path) || ending === ".jisonlex" || (!ending && languageId === "lex");
  if (!isScanner && !(ending in PARTNER_ENDINGS) && languageId !== "yacc") return undefined;
  const stem = uri.path.slice(0, uri.path.length - ending.length);
  return { isScanner, partner: PARTNER_ENDINGS[ending]?.map((each) => uri.with({ path: stem + each })).find(exists) };
}
