/** Prints a file until it no longer changes, and reads each result back, so that a damaged one is never given out. */
import { SourceFile, textOf } from "../source/source-file.js";
import type { CodeFormatter } from "./code/format-code.js";
import { referencesOf } from "./code/parse-pieces.js";
import type { Document, DocumentReader } from "./document.js";
import type { Style } from "./style.js";

export interface Reading {
  readonly source: SourceFile;
  readonly document: Document;
  readonly read: DocumentReader;
}

/** Prettier's own output can change when formatted again, and so can the place of a comment that has been moved. */
const MOST_PASSES = 4;

function essenceOf({ essence, pieces }: Document): string {
  return JSON.stringify([essence, pieces.map((piece) => referencesOf(piece).map(textOf))]);
}

function readBack(text: string, { source, document, read }: Reading): Reading {
  const failure = "this file is left as it is, since formatting would change its meaning (a fault in tsyacc)";
  const printed = new SourceFile(source.name, text);
  let again: Document;
  try {
    again = read(printed);
  } catch (cause) {
    throw new Error(failure, { cause });
  }
  if (essenceOf(again) !== essenceOf(document)) throw new Error(failure);
  return { source: printed, document: again, read };
}

export async function formatWithCode(reading: Reading, formatter: CodeFormatter, style: Style): Promise<string> {
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const { document, source } = reading;
    const text = document.print(await formatter.formatAll(document.pieces), style);
    if (text === source.text) break;
    reading = readBack(text, reading);
  }
  return reading.source.text;
}

/** Leaves all code as written. Prettier cannot wait for this one. */
export function formatWithoutCode(reading: Reading, style: Style): string {
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const text = reading.document.print(new Map(), style);
    if (text === reading.source.text) break;
    reading = readBack(text, reading);
  }
  return reading.source.text;
}
