/** What web pages, word processors and PDFs put in place of ASCII. */

export interface Lookalike {
  readonly name: string;
  /** Empty for a character that stands for nothing. */
  readonly plain: string;
}

const KINDS: readonly (readonly [characters: string, name: string, plain: string])[] = [
  ["\u00a0\u2007\u202f", "a no-break space", " "],
  ["\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u3000", "a typographic space", " "],
  ["\u00ad\u200b\u2060\ufeff", "an invisible character", ""],
  ["“”„", "a curly quote", '"'],
  ["‘’‚", "a curly quote", "'"],
  ["‐‑‒–—―−", "a typographic dash", "-"],
  ["∗", "a typographic asterisk", "*"],
  ["ˆ", "an accent", "^"],
  ["∣│｜", "a typographic bar", "|"],
  ...[..."ﬀﬁﬂﬃﬄ"].map((each) => [each, "a ligature", each.normalize("NFKC")] as const),
];

export const LOOKALIKES: ReadonlyMap<string, Lookalike> = new Map(
  KINDS.flatMap(([characters, name, plain]) => [...characters].map((each) => [each, { name, plain }] as const)),
);

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
}

/** Such as "a curly quote (U+201C), not `"`". */
export function describeLookalike(character: string): string {
  const { name, plain } = LOOKALIKES.get(character)!;
  return `${name} (U+${hexOf(character)})${plain === "" ? "" : `, not ${plain === " " ? "a plain one" : `\`${plain}\``}`}`;
}

/** For an error at `character`. Nothing if it looks like no other. */
export function helpForLookalike(character: string): string | undefined {
  return LOOKALIKES.has(character) ? `this is ${describeLookalike(character)}` : undefined;
}

/** For a warning at a lookalike that may be meant. */
export function helpForRetyping(character: string): string {
  const remedy = LOOKALIKES.get(character)!.plain === "" ? "delete it" : "type it again";
  return `if it was pasted, ${remedy}; if it is meant, write \`\\u${hexOf(character)}\``;
}

const MORE_PLAIN: ReadonlyMap<string, string> = new Map(
  Object.entries({ "'": "′ʹ´`", "<": "⟨〈\u2329‹", ">": "⟩〉\u232a›" }).flatMap(([plain, characters]) =>
    [...characters].map((each) => [each, plain] as const),
  ),
);

/** With ASCII for lookalikes, primes, angle brackets and full-width forms. No offset moves. */
export function plainTypography(text: string): string {
  return text.replace(/[`\u0080-\uffff]/g, (each) => {
    if (each >= "！" && each <= "～") return each.normalize("NFKC");
    const plain = LOOKALIKES.get(each)?.plain ?? MORE_PLAIN.get(each) ?? each;
    return plain.length > 1 ? each : plain || " ";
  });
}
