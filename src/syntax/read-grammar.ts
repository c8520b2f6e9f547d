import type { Diagnostics } from "../source/diagnostics.js";
import { textOf, type SourceFile } from "../source/source-file.js";

import { readInAnyDialect } from "./foreign-code.js";
import { readDeclaration } from "./read-declaration.js";
import { readRuleGroup } from "./read-rules.js";
import { TokenStream } from "./token-stream.js";
import { tokenize } from "./tokenizer.js";
import type { Declaration, GrammarFile, OptionDeclaration, RuleGroup } from "./tree.js";

function complainOfEntry(stream: TokenStream, inRules: boolean): void {
  const token = stream.peek();
  if (!inRules) return stream.complain("a declaration such as `%token`, or `%%`");
  if (token.kind !== "symbol") return stream.complain("a rule");
  if (token.name.kind !== "identifier") return stream.complain("a rule", "only a name can stand on the left of a rule");
  stream.advance();
  const help =
    stream.peek().kind === "("
      ? "a rule with parameters starts with `%rule`"
      : "a rule reads `name: symbols | symbols ;`";
  stream.complain(`\`:\` after \`${textOf(token.span)}\``, help);
}

function complainOfNoRules(stream: TokenStream, entries: GrammarFile["entries"], inRules: boolean): void {
  const template = entries.find((entry) => entry.kind === "template");
  if (!template) return stream.complain(inRules ? "a rule" : "`%%` and the rules");
  stream.diagnostics.error(template.lhs.span, "every rule is inline or reusable, so there is none to start from", {
    help: "add a rule without `%inline` or `%rule` after the `%%` line",
  });
}

/** Gives what could be read, errors or not. */
export function readFile(stream: TokenStream, name: string, isSketch: boolean): GrammarFile {
  const entries: (Declaration | RuleGroup)[] = [];
  let inRules = false;
  let hasRules = false;
  for (let token = stream.peek(); token.kind !== "end" && token.kind !== "epilogue"; token = stream.peek()) {
    if (stream.atRuleStart()) {
      if (!inRules && !isSketch)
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
  if (!hasRules && !stream.diagnostics.failed) complainOfNoRules(stream, entries, inRules);
  return { name, entries, epilogue: stream.accept("epilogue")?.code };
}

/** Reads a `.y` file, which as a sketch needs no `%%`. Gives nothing after reporting errors. */
export function readGrammarFile(
  source: SourceFile,
  keepsCode: boolean,
  parent: Diagnostics,
  isSketch: boolean = false,
): GrammarFile | undefined {
  return readInAnyDialect(keepsCode, parent, (dialect, diagnostics) => {
    const tokens = tokenize(source, dialect, diagnostics);
    const file = readFile(new TokenStream(tokens, diagnostics), source.name, isSketch);
    const language = file.entries.find(
      (entry): entry is OptionDeclaration =>
        entry.kind === "option" && entry.name === "%language" && !/^(?:type|java)script$/i.test(entry.value!),
    );
    return { value: file, foreignToken: tokens.foreignToken ?? language?.span };
  });
}
