import { Diagnostics, type Diagnostic } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import type { Dialect } from "./embedded-code.js";

const FOREIGN_IDIOMS = [
  /\b(?:int|char|double|float|long|short|unsigned|struct|bool|size_t|extern|typedef|auto|YYSTYPE)[ \t*]+[A-Za-z_(]/,
  /\((?:const |struct |unsigned )?\w+ ?\*+\)/,
  /[(,=][ \t]*[&*][\w$]/,
  /^[ \t]*(?:package \w|import java\.|func[ (]|using namespace |(?:public|private) (?:static|class) )/,
  /^[ \t]*[A-Za-z_]\w*[ \t]+\*?[A-Za-z_]\w*;/,
];

/** Whether a line that is not valid TypeScript reads as C, C++, Java or Go. */
export function looksForeign(line: string): boolean {
  const isTypeScriptStatement = /^\s*(?:let|var|const|return|throw|break|continue)\b/.test(line);
  return FOREIGN_IDIOMS.slice(0, isTypeScriptStatement ? -1 : undefined).some((idiom) =>
    idiom.test(line.slice(0, 500)),
  );
}

const FOREIGN_CODE = "this code is not TypeScript: it looks like C, C++, Java or Go";

export function isForeignCodeError({ message }: Diagnostic): boolean {
  return message === FOREIGN_CODE;
}

/** The one message for code in another language. It replaces all others, which would only be its echoes. */
export function reportForeignCode(evidence: Span, diagnostics: Diagnostics): undefined {
  diagnostics.clear();
  return diagnostics.error(evidence, FOREIGN_CODE, {
    help: "rewrite it in TypeScript, or drop it with --actions=tree (build a parse tree) or --actions=none (only recognise)",
  });
}

/**
 * Code that is kept must be TypeScript. Code that will be dropped may also be C, C++, Java or Go, whose strings and
 * comments differ: the reading that finds no error is the right one. Gives nothing after reporting errors.
 */
export function readInAnyDialect<Value>(
  keepsCode: boolean,
  parent: Diagnostics,
  read: (dialect: Dialect, diagnostics: Diagnostics) => { value: Value; foreignToken?: Span },
): Value | undefined {
  const readAs = (dialect: Dialect): ReturnType<typeof read> & { diagnostics: Diagnostics } => {
    const diagnostics = new Diagnostics(parent.policy);
    return { ...read(dialect, diagnostics), diagnostics };
  };
  let reading = readAs("typescript");
  if (keepsCode && reading.foreignToken) return reportForeignCode(reading.foreignToken, parent);
  if (!keepsCode && (reading.foreignToken || reading.diagnostics.failed)) {
    const foreign = readAs("foreign");
    if (!foreign.diagnostics.failed || reading.foreignToken) reading = foreign;
  }
  parent.adopt(reading.diagnostics);
  return reading.diagnostics.failed ? undefined : reading.value;
}
