/** Warns where a printed grammar may mean something other than what was read. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { didYouMean } from "../../source/suggest.js";
import type { Group } from "./conventions.js";
import type { Piece } from "./pieces.js";
import { LETTER_NAME } from "./words.js";

const NO_EBNF =
  "textbook notation has no groups, options or repetition: give them rules of their own, or quote a token";

const MOST_SUGGESTIONS = 100;

/** The first `(`, `[` or `{` that is closed only after a bar. */
function openAcrossBar({ productions }: Group): Piece | undefined {
  const balances = productions.map(({ symbols }) => {
    const marks = symbols.filter(({ kind }) => kind === "mark");
    const opening = marks.filter(({ text }) => "([{".includes(text));
    return { opening, excess: opening.length - marks.filter(({ text }) => ")]}".includes(text)).length, symbols };
  });
  const open = balances.findIndex(({ excess, symbols }) => excess > 0 && symbols.length > 1);
  return open >= 0 && balances.slice(open).some(({ excess }) => excess < 0) ? balances[open].opening.at(-1) : undefined;
}

export function warnOfDoubts(
  groups: readonly Group[],
  arrow: string,
  isNamed: (text: string) => boolean,
  diagnostics: Diagnostics,
): void {
  const pieces = groups.flatMap(({ productions }) => productions.flatMap(({ symbols }) => symbols));
  const said = new Set<string>();
  const warn = ({ text, span }: Piece, reason: string, help: string): void => {
    if (said.size < said.add(text).size)
      diagnostics.warn("other", span, `\`${text}\` is read as a token${reason}`, { help });
  };
  // A grammar that quotes its tokens leaves only EBNF's marks bare.
  const quotesTokens = pieces.some(
    ({ kind, text }) => kind === "quoted" && !/^(?:[|';.$ε\w]|\|\||->|\.\.\.|)$/.test(text),
  );
  const isLettered = groups.every(({ lhs }) => LETTER_NAME.test(lhs.text));
  for (const { lhs } of LETTER_NAME.test(groups[0].lhs.text) ? groups : []) {
    if (!/^[a-z][A-Z]+[a-z]?$/.test(lhs.text)) continue;
    diagnostics.warn("other", lhs.span, `\`${lhs.text}\` is read as one nonterminal, since rules must be context-free`);
  }
  for (const bracket of groups.flatMap((group) => openAcrossBar(group) ?? [])) warn(bracket, "", NO_EBNF);
  pieces.forEach((piece, index) => {
    const { kind, text, span } = piece;
    const isLast = pieces[index + 1]?.span.start !== span.end;
    const isSuffix = isLast && pieces[index - 1]?.span.end === span.start && pieces[index - 1].kind === "name";
    if (kind === "mark" && ((quotesTokens && "([{*+?".includes(text)) || (isSuffix && "*+?".includes(text))))
      warn(piece, "", NO_EBNF);
    else if (kind === "mark" && text === arrow && /^(?:->|→|::=)$/.test(text))
      warn(piece, "", "start each rule on a line of its own, or quote the token");
    else if (kind === "word" && !isNamed(text) && (text.endsWith("'") || (isLettered && LETTER_NAME.test(text))))
      warn(piece, ", since it has no rules", "write its rules, or quote it");
  });
  // Books also write tokens as `<id>`, so only a name that is close to a nonterminal's is in doubt.
  const heads = new Set(groups.flatMap(({ lhs }) => /^<(.*)>$/.exec(lhs.text)?.[1] ?? []));
  const strangers = pieces.filter(({ kind, text }) => kind === "name" && !isNamed(text));
  for (const piece of strangers.slice(0, MOST_SUGGESTIONS)) {
    const help = didYouMean(piece.text.slice(1, -1), heads)?.replace(/`(.*)`/, "`<$1>`");
    if (help) warn(piece, ", since it has no rules", help);
  }
}
