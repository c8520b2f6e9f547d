import { formatCount } from "../../source/limits.js";

/** The first words of a list, and how many more there are. */
export function someOf(words: readonly string[], most: number = 12, separator: string = " "): string {
  const shown = words.slice(0, most).join(separator);
  return words.length <= most ? shown : `${shown} … (${formatCount(words.length - most)} more)`;
}

/** The last words of a list. */
export function lastOf(words: readonly string[], most: number): string {
  return (words.length <= most ? words : ["…", ...words.slice(-most)]).join(" ");
}
