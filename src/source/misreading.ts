/** Whether a guess at an encoding matters, and whether it can be trusted. The text has the strays of `decodeUtf8`. */
import { guessStrays, STRAY } from "./encodings.js";

/**
 * Misread text may not parse, so comments are found without the readers. What could hide a comment's opening comes
 * first: an escape, a string, a template or a pattern's class. Whatever is in doubt counts as no comment.
 */
const PIECE = new RegExp(
  [
    /\\./,
    /"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}'/,
    /(?<=[\s(=,+:\w])`(?:[^`\\]|\\[^]){0,20000}`/,
    /\[(?:[^\]\\\s]|\\.){0,100}[ \t]?(?:[^\]\\\s]|\\.){0,20}\]/,
    /(?<=^|[\s;{}'",|%>]|\*\/)(\/\*[^]*?(?:\*\/|$)|\/\/[^\n]*)|(?<=[\w():])(\/\*[^\n]{0,200}?\*\/)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** The second byte of a Shift-JIS, GBK or Big5 character can be a backslash, which in C carries a comment on. */
const SPLICE = /[^ -~\t]\\$/;

/** The text with blanks for its comments. */
export function outsideComments(text: string, mayHoldC: boolean): string {
  return text.replace(PIECE, (piece: string, free?: string, touching?: string) => {
    if (!(free ?? touching)) return piece;
    return (mayHoldC && SPLICE.test(piece) ? piece.slice(-2) : "").padStart(piece.length);
  });
}

/** What the Western and the Central European code pages agree on. */
const SHARED_CHARACTER = /[ÁÂÄÇÉËÍÎÓÔÖÚÜßáâäçéëíîóôöúü\u00a0§©«®°±µ·»×÷€‘’“”„–—…]/;
/** Other scripts have words of such bytes, where Latin text has one or two beside its letters. */
const LATIN_WORD = /[a-z]{2}[\udcc0-\udcff]|[\udcc0-\udcff][a-z]{2}/iu;
const OTHER_SCRIPT = /[\udc80-\udcff](?:\P{ASCII}{2}|[\u0080-\ud7ff])|[\u0080-\ud7ff][\udc80-\udcff]/u;
/** UTF-8 that the bytes of another encoding seldom make by chance. */
const TRUE_UTF8 =
  /[a-zA-Z][À-ſ]|[À-ſ][a-z]|(?<![\udc80-\udcff])[\u0800-\ud7ff\u{10000}-\u{1ffff}](?![\udc80-\udcff])|[\u0370-\u06ff]{4}/u;
/** What `É`, `Ü` or `ß` makes with a quote or a no-break space after it. */
const WESTERN_PAIR = /[\u0240-\u027f\u0700-\u07ff]/;
const NOT_ASCII = /\P{ASCII}/u;
const JAPANESE_SHIFT = "\x1b$B";

/** Whether text that decodes as UTF-8 is unlikely to do so by chance. */
export function isSurelyUtf8(text: string): boolean {
  return TRUE_UTF8.test(text);
}

/** The first offset at which an unsure guess decides what the text means, or -1. `counted` blanks what has no meaning. */
export function firstDoubt(raw: string, counted: (text: string) => string): number {
  if (raw.search(STRAY) < 0) return raw.indexOf(JAPANESE_SHIFT);
  const text = counted(raw);
  const firstStray = text.search(STRAY);
  const isOtherScript = OTHER_SCRIPT.test(raw);
  if (firstStray >= 0 && (isOtherScript || !LATIN_WORD.test(raw))) return firstStray;
  if (isOtherScript) return TRUE_UTF8.test(text) ? -1 : text.search(NOT_ASCII);
  for (const { 0: stray, index } of text.matchAll(STRAY)) if (!SHARED_CHARACTER.test(guessStrays(stray))) return index;
  return text.search(WESTERN_PAIR);
}
