/** Chooses the reader for a grammar. */
import { Diagnostics } from "../source/diagnostics.js";
import type { SourceFile } from "../source/source-file.js";
import { namesSome, undeclaredNames, withEmptyWords, withNote, withTokens } from "./informal.js";
import { readJisonSource } from "./jison/read-source.js";
import { isJisonFile } from "./jison/recognise.js";
import { jisonTree } from "./jison/to-tree.js";
import { warnOfPastedTokens } from "./pasted-tokens.js";
import { readGrammarFile } from "./read-grammar.js";
import { resemblesTextbook, startsAsTextbook } from "./textbook/layout.js";
import { readTextbookFile } from "./textbook/read-textbook.js";
import type { GrammarFile } from "./tree.js";
import { groupedIn } from "./used-names.js";

export interface NotationOptions {
  /**
   * Allows textbook notation, `ε`, and rules without `%%`. A name without rules is then a token: under "sketches" only
   * where there is no `%%`, so that a slip in a whole Yacc file stays an error.
   */
  readonly leniency?: "sketches" | "all";
}

function readPrinted(source: SourceFile, diagnostics: Diagnostics): GrammarFile | undefined {
  const file = readTextbookFile(source, diagnostics);
  return file && withTokens(file, undeclaredNames(file));
}

function readLeniently(
  source: SourceFile,
  { leniency }: NotationOptions,
  parent: Diagnostics,
): GrammarFile | undefined {
  if (startsAsTextbook(source)) return readPrinted(source, parent);
  const isSketch = !source.text.includes("%%");
  const diagnostics = new Diagnostics(parent.policy);
  const written = readGrammarFile(source, false, diagnostics, isSketch);
  // In a textbook, parentheses are tokens.
  if (isSketch && (!written || groupedIn(written).length > 0) && resemblesTextbook(source))
    return readPrinted(source, parent);
  parent.adopt(diagnostics);
  if (!written) return undefined;
  const file = withEmptyWords(written);
  const tokens = isSketch || leniency === "all" ? undeclaredNames(file) : [];
  if (tokens.length === 0) return file;
  const names = namesSome(tokens.map(({ spelling }) => spelling));
  return withNote(withTokens(file, tokens), `Taken as tokens, since they have no rules: ${names}.`);
}

/** Gives nothing after reporting errors. */
export function readNotation(
  source: SourceFile,
  options: NotationOptions & { readonly keepsCode: boolean },
  diagnostics: Diagnostics,
): GrammarFile | undefined {
  if (isJisonFile(source.name)) {
    const written = readJisonSource(source, diagnostics);
    return written && jisonTree(written, diagnostics);
  }
  if (options.leniency) return readLeniently(source, options, diagnostics);
  if (!source.text.includes("%%") && startsAsTextbook(source)) {
    return diagnostics.error(
      source.name,
      "this is textbook notation, which only `tsyacc explain` and `tsyacc run` read",
      {
        help: "to generate a parser, declare the tokens, and after a `%%` line write rules such as `E: E '+' T | T ;`",
      },
    );
  }
  const file = readGrammarFile(source, options.keepsCode, diagnostics);
  if (file) warnOfPastedTokens(source, file, diagnostics);
  return file;
}
