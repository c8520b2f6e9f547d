/** Union types, as text. */

const PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|\/\*[^]*?\*\/|\/\/.*|=>|\bextends\b|[^]/g;

/** The members of a union, or the one type. A function or a conditional type is kept whole, in parentheses. */
export function membersOf(type: string): string[] {
  const members = [""];
  let depth = 0;
  for (const [piece] of type.matchAll(PIECE)) {
    if (depth === 0 && (piece === "=>" || piece === "extends")) return [`(${type})`];
    if (/^[<([{]$/.test(piece)) depth++;
    if (/^[>)\]}]$/.test(piece)) depth--;
    if (depth === 0 && piece === "|") members.push("");
    else if (!/^\/[/*]/.test(piece)) members[members.length - 1] += piece;
  }
  return members.flatMap((member) => unwrapped(member.trim()));
}

function unwrapped(member: string): string[] {
  if (member === "") return [];
  // In `(a) & (b)` the parentheses are not a pair.
  const isWrapped = /^\([^]*\)$/.test(member) && !/\)\s*&/.test(member);
  return isWrapped ? membersOf(member.slice(1, -1)) : [member];
}

export function unionOf(types: readonly string[]): string {
  return [...new Set(types.flatMap(membersOf))].join(" | ") || "never";
}
