import { yyasciiClass, yywideBound, yywideClass } from "./generated.js";

/** Code points that the scanner never tells apart have the same class. */
export function yyclassOf(codePoint: number): number {
  if (codePoint < 128) return yyasciiClass[codePoint]!;
  let low = 0;
  for (let high = yywideBound.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (yywideBound[middle]! <= codePoint) low = middle;
    else high = middle;
  }
  return yywideClass[low]!;
}
