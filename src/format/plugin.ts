/** The Prettier plug-in, `tsyacc/prettier`. */
import type { Doc, Options, Parser, ParserOptions, Plugin, Printer } from "prettier";
import { builders } from "prettier/doc";
import { SourceFile } from "../source/source-file.js";
import { CodeFormatter, type ToDoc } from "./code/format-code.js";
import { syntaxError, type DocumentReader } from "./document.js";
import { readGrammarDocument } from "./grammar/grammar-document.js";
import { readScannerDocument } from "./scanner/scanner-document.js";
import { formatWithCode, formatWithoutCode, type Reading } from "./settle.js";

/** Columns depend on whole rules, which Prettier's documents cannot express, so it sees a file as one node. */
interface FileNode {
  readonly type: "file";
  readonly reading: () => Reading;
}

function parserFor(read: DocumentReader): Parser<FileNode> {
  return {
    astFormat: "tsyacc",
    locStart: () => 0,
    locEnd: (node) => node.reading().source.text.length,
    parse(text, { filepath }) {
      const source = new SourceFile(filepath ?? "", text);
      const lost = text.indexOf("\ufffd");
      if (lost >= 0)
        throw syntaxError(source.span(lost), "this is not UTF-8, the only encoding that Prettier can write back");
      const reading = { source, document: read(source), read };
      return { type: "file", reading: () => reading };
    },
  };
}

/** Any other line end would take with it the blanks that may end a pattern or a literal's line. */
function docOf(text: string): Doc {
  return builders.join(builders.literalline, text.split("\n"));
}

/** A plug-in that replaces the TypeScript parser takes a piece for a whole file, and may drop its "unused" imports. */
function withOwnParser({ plugins = [] }: Options): Options["plugins"] {
  const parsing = plugins.filter((each) => Object.hasOwn((each as Plugin).parsers ?? {}, "typescript"));
  return plugins.filter((each) => parsing.indexOf(each) <= 0);
}

const printer: Printer<FileNode> = {
  getVisitorKeys: () => [],
  print: ({ node }, options) => docOf(formatWithoutCode(node.reading(), options)),
  embed: () => async (textToDoc, _print, path, options) => {
    const common: Options = {
      parser: "typescript",
      // So that `<T>x` is not taken for JSX.
      filepath: "code.ts",
      embeddedLanguageFormatting: "off",
      plugins: withOwnParser(options),
    };
    const toDoc: ToDoc = (code, own) => textToDoc(code, { ...common, ...own });
    const style = options as ParserOptions;
    const formatter = new CodeFormatter(toDoc, style, style.semi !== false);
    return docOf(await formatWithCode((path.node as FileNode).reading(), formatter, style));
  },
};

/** Prettier's own types need Node's or the DOM's, which the package's declarations must not. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type ByName = Record<string, any>;

interface Language {
  name: string;
  parsers: string[];
  extensions: string[];
  vscodeLanguageIds: string[];
}

export const languages: Language[] = [
  { name: "Yacc", parsers: ["yacc"], extensions: [".y", ".yy"], vscodeLanguageIds: ["yacc"] },
  { name: "Lex", parsers: ["lex"], extensions: [".l"], vscodeLanguageIds: ["lex"] },
];
export const parsers: ByName = { yacc: parserFor(readGrammarDocument), lex: parserFor(readScannerDocument) };
export const printers: ByName = { tsyacc: printer };

const plugin: { languages: Language[]; parsers: ByName; printers: ByName } = { languages, parsers, printers };
export default plugin;
