/** Builds a pair as the command line would, on a thread of its own, for what it has to say. */
import { parentPort } from "node:worker_threads";
import { generate, type GenerateOptions } from "../../generate.js";
import type { Diagnostic } from "../../source/diagnostics.js";
import { isForeignCodeError } from "../../syntax/foreign-code.js";
import type { PairTexts } from "../view.js";

export interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  /** Otherwise examples of more conflicts are still being looked for. */
  readonly isFinal: boolean;
}

function diagnose({ grammar, scanner }: PairTexts, options: GenerateOptions): readonly Diagnostic[] {
  const { text, uri } = grammar ?? scanner!;
  const lexer = grammar && scanner && { text: scanner.text, fileName: scanner.uri };
  return generate(text, { ...options, fileName: !grammar && !/\.\w+$/.test(uri) ? `${uri}.l` : uri, lexer })
    .diagnostics;
}

function check(texts: PairTexts, tell: (verdict: Verdict) => void): void {
  if (!texts.grammar && texts.scanner!.uri.endsWith(".jisonlex")) return tell({ diagnostics: [], isFinal: true });
  const asWritten = diagnose(texts, {});
  // The rules of a grammar for C are still worth checking.
  const foreign = asWritten.filter(isForeignCodeError);
  const options: GenerateOptions = foreign.length > 0 ? { actions: "none" } : {};
  const rulesOnly = foreign.length > 0 && texts.grammar ? { grammar: texts.grammar } : texts;
  const first = foreign.length > 0 ? [...foreign, ...diagnose(rulesOnly, options)] : asWritten;
  const hasMore = first.some(({ notes }) => notes.some(({ message }) => message.includes("-Wcounterexamples")));
  tell({ diagnostics: first, isFinal: !hasMore });
  if (hasMore)
    tell({
      diagnostics: [...foreign, ...diagnose(rulesOnly, { ...options, warnings: ["counterexamples"] })],
      isFinal: true,
    });
}

parentPort!.on("message", (texts: PairTexts) => check(texts, (verdict) => parentPort!.postMessage(verdict)));
