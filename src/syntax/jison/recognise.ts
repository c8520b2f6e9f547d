/** Tells Jison's files from others. */
import type { Diagnostic, Diagnostics } from "../../source/diagnostics.js";
import type { SourceFile, Span } from "../../source/source-file.js";

export function isJisonFile(name: string): boolean {
  return /\.(?:jison|json)$/i.test(name);
}

const JISON_DIRECTIVE = /^[ \t]*%(?:lex|ebnf|options)(?![\w-])/m;
/** These count only where no token is declared: an `->` action, `EOF` before a `return`, and Jison's `yy` object. */
const JISON_HABIT = /(?<=^[ \t]*[:|][^{\n]{0,200}[ \t])->|\bEOF(?=\s*\{+\s*[^}]{0,200}\breturn\b)|\byy\.(?=[A-Za-z])/m;

function evidenceIn(source: SourceFile): Span | undefined {
  const { text } = source;
  const found = JISON_DIRECTIVE.exec(text) ?? (/^%token\b/m.test(text) ? null : JISON_HABIT.exec(text));
  return found ? source.span(found.index, found.index + found[0].length) : undefined;
}

const JISON_GRAMMAR = "this is a Jison grammar, not a Yacc one";

export function isJisonGrammarError({ message }: Diagnostic): boolean {
  return message === JISON_GRAMMAR;
}

/** For a file that has failed as `.y`. If it is Jison's, one message replaces all others, which are its echoes. */
export function reportIfJison(source: SourceFile, diagnostics: Diagnostics): void {
  const evidence = !isJisonFile(source.name) && evidenceIn(source);
  if (!evidence) return;
  diagnostics.clear();
  diagnostics.error(evidence, JISON_GRAMMAR, {
    help: "end the file's name in .jison, or run `tsyacc jison` with the arguments that you give to Jison",
  });
}
