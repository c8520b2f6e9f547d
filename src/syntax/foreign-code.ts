import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";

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

/** The one message for code in another language. It replaces all others, which would only be its echoes. */
export function reportForeignCode(evidence: Span, diagnostics: Diagnostics): undefined {
  diagnostics.clear();
  return diagnostics.error(evidence, "this code is not TypeScript: it looks like C, C++, Java or Go", {
    help: "rewrite it in TypeScript, or drop it with --actions=tree (build a parse tree) or --actions=none (only recognise)",
  });
}
