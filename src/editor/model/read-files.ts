/** Reads files that may be half typed. What cannot be read is left out, and the checker says what is wrong. */
import { ByteSpellings } from "../../scanner/byte-spellings.js";
import { LineReader } from "../../scanner/line-reader.js";
import { readSections } from "../../scanner/read-scanner.js";
import type { ScannerSpec } from "../../scanner/spec.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { SourceFile, textOf, type Span } from "../../source/source-file.js";
import type { Dialect } from "../../syntax/embedded-code.js";
import { looksForeign } from "../../syntax/foreign-code.js";
import { readJisonSource } from "../../syntax/jison/read-source.js";
import { jisonTree } from "../../syntax/jison/to-tree.js";
import { readFile } from "../../syntax/read-grammar.js";
import { TokenStream } from "../../syntax/token-stream.js";
import { tokenize, type Token } from "../../syntax/tokenizer.js";
import type { GrammarFile, SymbolName } from "../../syntax/tree.js";
import { GRAMMAR_BOUNDARIES, Recovery, SCANNER_BOUNDARIES } from "../../syntax/unfinished-code.js";
import { namesUsedIn } from "../../syntax/used-names.js";

export interface ReadGrammar {
  readonly source: SourceFile;
  readonly file: GrammarFile;
  /** Every symbol that is written outside code, also in a declaration or rule that is not finished. */
  readonly names: readonly SymbolName[];
  /** Where the rules begin. */
  readonly sectionBreak?: Span;
  readonly isTypeScript: boolean;
}

export interface ReadScanner {
  readonly source: SourceFile;
  readonly spec: ScannerSpec;
  readonly isTypeScript: boolean;
}

/** The readers know only "\n". A blank in place of each "\r" keeps the editor's offsets. */
export function sourceOf(uri: string, text: string): SourceFile {
  return new SourceFile(
    uri,
    text.replace(/\r(\n?)|^\ufeff/g, (all, after?: string) => (all === "\r" ? "\n" : ` ${after ?? ""}`)),
  );
}

/** One `->` may be a slip in TypeScript, which must not turn its help off. */
function isMostlyForeign({ text }: SourceFile, foreignToken: Span | undefined): boolean {
  if (!foreignToken) return false;
  return /^[ \t]*#[ \t]*(?:include|define|if)/m.test(text) || (text.match(/\w(?:->|::)\w|\w ?:= /g)?.length ?? 0) > 2;
}

/** Directives that are followed by this many words which are no symbols. */
const WORDS_AFTER: Readonly<Record<string, number>> = { "%define": 2, "%code": 1, "%union": 1, "%node": 1 };

function namesAmong(tokens: readonly Token[]): SymbolName[] {
  let toSkip = 0;
  return tokens.flatMap((token) => {
    if (token.kind === "symbol") return toSkip-- > 0 ? [] : [token.name];
    toSkip = token.kind === "directive" ? (WORDS_AFTER[token.name] ?? 0) : 0;
    return [];
  });
}

/** A `(` that is left open would take in the alternatives after it. */
function withoutUnclosed(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  const unclosed = new Set<Token>();
  for (const token of tokens) {
    if (token.kind === "(") open.push(token);
    else if (token.kind === ")") open.pop();
    else if ([";", ":", "epilogue", "end"].includes(token.kind)) for (const each of open.splice(0)) unclosed.add(each);
  }
  return tokens.filter((token) => !unclosed.has(token));
}

export function readGrammar(source: SourceFile): ReadGrammar {
  const read = (dialect: Dialect): ReturnType<typeof tokenize> =>
    tokenize(source, dialect, new Diagnostics(), new Recovery(GRAMMAR_BOUNDARIES));
  const isC =
    /^#[ \t]*include[ \t]*[<"]/m.test(source.text) && tokenize(source, "typescript", new Diagnostics()).foreignToken;
  const first = read(isC ? "foreign" : "typescript");
  const isForeign = Boolean(isC) || isMostlyForeign(source, first.foreignToken);
  const tokenized = isForeign && !isC ? read("foreign") : first;
  const file = readFile(
    new TokenStream({ ...tokenized, tokens: withoutUnclosed(tokenized.tokens) }, new Diagnostics()),
    source.name,
    true,
  );
  const hasForeignUnion = file.entries.some(
    (entry) => entry.kind === "code" && entry.role === "union" && looksForeign(textOf(entry.code.span)),
  );
  const namesOtherLanguage = file.entries.some(
    (entry) =>
      entry.kind === "option" && entry.name === "%language" && !/^(?:type|java)script$/i.test(entry.value ?? ""),
  );
  return {
    source,
    file,
    names: namesAmong(tokenized.tokens),
    sectionBreak: tokenized.tokens.find(({ kind }) => kind === "%%")?.span,
    isTypeScript: !isForeign && !hasForeignUnion && !namesOtherLanguage,
  };
}

export function readJison(source: SourceFile): ReadGrammar {
  const written = readJisonSource(source, new Diagnostics());
  const file = (written && jisonTree(written, new Diagnostics())) ?? { name: source.name, entries: [] };
  const declared = file.entries.flatMap((entry) => {
    if (entry.kind === "rules") return [entry.lhs, ...entry.alternatives.flatMap(({ prec }) => prec?.name ?? [])];
    if (entry.kind === "symbols") return entry.symbols.map(({ name }) => name);
    return entry.kind === "start" ? entry.symbols : [];
  });
  // The tree restates the file, and has names that are not written where they are said to be.
  const placed = [...declared, ...namesUsedIn(file)].filter(
    ({ span, value }) => span.source === source && textOf(span).includes(value),
  );
  const names = [...new Map(placed.map((name) => [name.span.start, name])).values()];
  return { source, file, names, isTypeScript: false };
}

export function readScanner(source: SourceFile, hasMark: boolean): ReadScanner {
  const read = (dialect: Dialect): [ScannerSpec, Span | undefined] => {
    const reader = new LineReader(source, dialect, new Diagnostics(), new ByteSpellings(), false);
    // What stands for a byte-order mark is no indentation.
    if (hasMark) reader.accept(" ");
    reader.recovery = new Recovery(SCANNER_BOUNDARIES);
    return [readSections(reader, false, dialect === "foreign"), reader.foreignToken];
  };
  const [spec, foreignToken] = read("typescript");
  const isTypeScript = !isMostlyForeign(source, foreignToken);
  return { source, spec: isTypeScript ? spec : read("foreign")[0], isTypeScript };
}
