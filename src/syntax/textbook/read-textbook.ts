/** Reads a grammar as books and slides print it, such as `E → E + T | T`. */
import { Diagnostics } from "../../source/diagnostics.js";
import { joinSpans, type SourceFile } from "../../source/source-file.js";
import { namesSome } from "../informal.js";
import { spellCharacter } from "../lexemes.js";
import type { Alternative, Declaration, GrammarFile, RuleGroup, SymbolName, SymbolsDeclaration } from "../tree.js";
import { namesUsedIn } from "../used-names.js";
import {
  plainProduction,
  withoutAugmentation,
  withoutClosers,
  withRanges,
  withSlashesAsBars,
  type Group,
  type Production,
} from "./conventions.js";
import { warnOfDoubts } from "./doubts.js";
import { partOf, readLayout, type Layout, type Stretch } from "./layout.js";
import { nameIn, PieceReader, type Piece } from "./pieces.js";
import { cutWords } from "./words.js";

/** Yacc keeps `error` and the names in `yy` for itself, and a bare `ε` would print as nothing does. */
const TOKEN_NAME = /^(?!error$|ε$|yy|YY)[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;

/** A token is the same with quotes or without. */
function symbolName({ kind, text: value, span }: Piece, nonterminals: ReadonlySet<string>): SymbolName {
  if (nonterminals.has(value) ? kind !== "quoted" : kind === "name" || TOKEN_NAME.test(value)) {
    const name = value === "error" ? "<error>" : value;
    return { kind: "identifier", spelling: name, value: name, span };
  }
  return [...value].length === 1
    ? { kind: "character", spelling: spellCharacter(value, false), value, span }
    : { kind: "string", spelling: JSON.stringify(value), value, span };
}

interface Directive {
  readonly name: Stretch;
  readonly pieces: readonly Piece[];
}

function readDirective(line: Stretch, reader: PieceReader): Directive {
  const { length } = /^%\w+/.exec(line.text)![0];
  return { name: partOf(line, 0, length), pieces: reader.read(partOf(line, length)) };
}

function productionsOf(pieces: readonly Piece[], arrow: Stretch): Production[] {
  const productions = [{ symbols: [] as Piece[], opener: arrow.span }];
  for (const piece of pieces) {
    if (piece.kind === "bar") productions.push({ symbols: [], opener: piece.span });
    else productions.at(-1)!.symbols.push(piece);
  }
  return productions;
}

function alternativeOf({ symbols, opener, prec }: Production, nameOf: (piece: Piece) => SymbolName): Alternative {
  const span = symbols.length > 0 ? joinSpans(symbols[0].span, symbols.at(-1)!.span) : opener;
  return {
    elements: symbols.map((piece) => ({ kind: "symbol", name: nameOf(piece), span: piece.span })),
    empty: symbols.length === 0 ? span : undefined,
    prec: prec && { name: nameOf(prec), span: prec.span },
    span,
  };
}

function readRules({ rules, declarations }: Layout, fileName: string, diagnostics: Diagnostics): GrammarFile {
  const nonterminals = new Set(rules.map(({ lhs }) => nameIn(lhs.text)));
  const reader = new PieceReader(nonterminals);
  const directives = declarations.map((line) => readDirective(line, reader));
  const declared = new Set(directives.flatMap(({ pieces }) => pieces.map(({ text }) => text)));
  const isNamed = (text: string): boolean => nonterminals.has(text) || declared.has(text);
  const nameOf = (piece: Piece): SymbolName => symbolName(piece, nonterminals);
  const arrow = rules[0].arrow.text;
  const notes: string[] = [];

  const bodies = rules.map(({ body }) => body.flatMap((line) => reader.read(line)));
  const isFormal = /^[:=]$/.test(arrow) || bodies[0].some(({ kind }) => kind === "quoted");
  const written = withoutClosers(withSlashesAsBars(bodies, notes), isFormal, notes).map((pieces, index) =>
    productionsOf(pieces, rules[index].arrow).map((production) => plainProduction(production, isNamed)),
  );
  const cut = cutWords(
    written.flat().map(({ symbols }) => symbols),
    { nonterminals, declared },
  ).reverse();
  const printed = rules.map(({ lhs }, index): Group => ({
    lhs: { kind: "word", text: nameIn(lhs.text), span: lhs.span },
    productions: withRanges(
      written[index].map((production) => ({ ...production, symbols: cut.pop()! })),
      diagnostics,
    ),
  }));
  warnOfDoubts(printed, arrow, isNamed, diagnostics);
  const hasStart = directives.some(({ name }) => name.text === "%start");
  const groups = (hasStart ? printed : withoutAugmentation(printed, notes)).map(({ lhs, productions }): RuleGroup => ({
    kind: "rules",
    lhs: nameOf(lhs),
    alternatives: productions.map((production) => alternativeOf(production, nameOf)),
  }));

  const settings = directives.map(({ name: { text, span }, pieces }): Declaration => {
    if (pieces.length === 0) diagnostics.error(span, `expected a symbol after \`${text}\``);
    if (text === "%start") return { kind: "start", symbols: pieces.map(nameOf), span };
    const role = text.slice(1) as SymbolsDeclaration["role"];
    return { kind: "symbols", role, symbols: pieces.map((piece) => ({ name: nameOf(piece) })), span };
  });
  const heads = new Set(groups.map(({ lhs }) => lhs.spelling));
  const used = namesUsedIn({ name: fileName, entries: groups }).filter(({ spelling }) => !heads.has(spelling));
  const tokens = new Set(
    used.map(({ kind, value, spelling }) => (kind === "character" && value.trim() ? value : spelling)),
  );
  if (tokens.has("{") || tokens.has("[")) notes.push("Brackets are tokens, not EBNF.");
  const reading = `Read as textbook notation, with the nonterminals ${namesSome([...heads])} and ${tokens.size > 0 ? `the tokens ${namesSome([...tokens])}` : "no tokens"}`;
  return {
    name: fileName,
    entries: [...settings, ...groups],
    reading: [`${reading}${/\w$/.test(reading) ? "" : " "}.`, ...notes],
  };
}

/** Its named tokens are not declared yet. Gives nothing after reporting errors. */
export function readTextbookFile(source: SourceFile, parent: Diagnostics): GrammarFile | undefined {
  const diagnostics = new Diagnostics(parent.policy);
  const layout = readLayout(source, diagnostics);
  const file = diagnostics.failed ? undefined : readRules(layout, source.name, diagnostics);
  parent.adopt(diagnostics);
  return diagnostics.failed ? undefined : file;
}
