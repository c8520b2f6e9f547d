import { Diagnostics } from "../source/diagnostics.js";
import { textOf, type SourceFile, type Span } from "../source/source-file.js";
import type { Dialect } from "./embedded-code.js";
import { reportForeignCode } from "./foreign-code.js";
import { readDeclaration } from "./read-declaration.js";
import { readRuleGroup } from "./read-rules.js";
import { TokenStream } from "./token-stream.js";
import { tokenize } from "./tokenizer.js";
import type { Declaration, GrammarFile, RuleGroup } from "./tree.js";

function complainOfEntry(stream: TokenStream, inRules: boolean): void {
  const token = stream.peek();
  if (!inRules) return stream.complain("a declaration such as `%token`, or `%%`");
  if (token.kind !== "symbol") return stream.complain("a rule");
  if (token.name.kind !== "identifier") return stream.complain("a rule", "only a name can stand on the left of a rule");
  stream.advance();
  stream.complain(`\`:\` after \`${textOf(token.span)}\``, "a rule reads `name: symbols | symbols ;`");
}

function readFile(stream: TokenStream, name: string): GrammarFile {
  const entries: (Declaration | RuleGroup)[] = [];
  let inRules = false;
  let hasRules = false;
  for (let token = stream.peek(); token.kind !== "end" && token.kind !== "epilogue"; token = stream.peek()) {
    if (stream.atRuleStart()) {
      if (!inRules)
        stream.diagnostics.error(token.span, "a rule before the `%%` line", {
          help: "put `%%` between the declarations and the first rule",
        });
      inRules = hasRules = true;
      entries.push(readRuleGroup(stream));
    } else if (stream.accept("%%") || stream.accept(";")) {
      inRules ||= token.kind === "%%";
    } else if (token.kind === "prologue") {
      entries.push({ kind: "code", role: "prologue", code: token.code, span: stream.advance().span });
    } else if (token.kind === "directive") {
      const declarations = readDeclaration(stream, stream.accept("directive")!);
      if (declarations) entries.push(...declarations);
      else stream.resynchronize();
    } else {
      complainOfEntry(stream, inRules);
      stream.resynchronize();
    }
  }
  if (!hasRules && !stream.diagnostics.failed) stream.complain(inRules ? "a rule" : "`%%` and the rules");
  return { name, entries, epilogue: stream.accept("epilogue")?.code };
}

interface Reading {
  readonly file: GrammarFile;
  readonly diagnostics: Diagnostics;
  readonly foreignToken?: Span;
}

function readAs(source: SourceFile, dialect: Dialect, parent: Diagnostics): Reading {
  const diagnostics = new Diagnostics(parent.policy);
  const tokens = tokenize(source, dialect, diagnostics);
  const file = readFile(new TokenStream(tokens, diagnostics), source.name);
  const language = file.entries.find(
    (entry) => entry.kind === "option" && entry.name === "%language" && !/^(?:type|java)script$/i.test(entry.value!),
  );
  return { file, diagnostics, foreignToken: tokens.foreignToken ?? (language as Declaration | undefined)?.span };
}

/**
 * Reads a `.y` file. Code that is kept must be TypeScript. Code that will be dropped may also be C, C++, Java or Go,
 * whose strings and comments differ: the reading that finds no error is the right one.
 */
export function readGrammarFile(
  source: SourceFile,
  keepsCode: boolean,
  diagnostics: Diagnostics,
): GrammarFile | undefined {
  let reading = readAs(source, "typescript", diagnostics);
  if (keepsCode && reading.foreignToken) return reportForeignCode(reading.foreignToken, diagnostics);
  if (!keepsCode && (reading.foreignToken || reading.diagnostics.failed)) {
    const foreign = readAs(source, "foreign", diagnostics);
    if (!foreign.diagnostics.failed || (reading.diagnostics.failed && reading.foreignToken)) reading = foreign;
  }
  diagnostics.adopt(reading.diagnostics);
  return diagnostics.failed ? undefined : reading.file;
}
