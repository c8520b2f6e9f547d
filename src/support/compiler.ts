import type { ts } from "ts-morph";
import { loadTsMorph } from "./libraries.cjs";

type TsMorph = ReturnType<typeof loadTsMorph>;

let loaded: TsMorph | undefined;

/** Loading ts-morph takes longer than everything else in most runs, so it waits until a grammar has been read. */
export function tsMorph(): TsMorph {
  return (loaded ??= loadTsMorph());
}

export function typescript(): TsMorph["ts"] {
  return tsMorph().ts;
}

/** The first of a file's syntax errors, worded as ours are. Later ones mostly follow from it. */
export function syntaxErrorOf(file: ts.SourceFile): { start: number; end: number; message: string } | undefined {
  const [first] = (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
  if (!first) return undefined;
  const message = typescript()
    .flattenDiagnosticMessageText(first.messageText, " ")
    .replace(/^[A-Z]/, (letter) => letter.toLowerCase())
    .replace(/\.$/, "");
  return { start: first.start, end: first.start + first.length, message };
}

/** Gives nothing if the step runs out of stack, as the compiler does on very deep code. */
export function withinStack<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    const { name, message } = error as Error;
    // Firefox has an error of its own for this.
    if (!/^(?:Range|Internal)Error$/.test(name) || !/stack|recursion/.test(message)) throw error;
    // The compiler's parser forgets a file only when it gets to the end of one.
    typescript().createSourceFile("empty.ts", "", typescript().ScriptTarget.Latest);
    return undefined;
  }
}
