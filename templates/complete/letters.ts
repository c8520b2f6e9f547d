/** Where the letters, digits and underscores before an offset begin. */
export function yylettersBefore(text: string, offset: number): number {
  for (let letter; (letter = /\p{ID_Continue}$/u.exec(text.slice(Math.max(0, offset - 2), offset)));)
    offset -= letter[0].length;
  return offset;
}

/** Where those after it end. */
export function yylettersAfter(text: string, offset: number): number {
  for (let letter; (letter = /^\p{ID_Continue}/u.exec(text.slice(offset, offset + 2)));) offset += letter[0].length;
  return offset;
}
