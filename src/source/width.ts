import { eastAsianWidth } from "get-east-asian-width";

const TAB_STOP = 8;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

function characterWidth(character: string): number {
  const codePoint = character.codePointAt(0)!;
  if (codePoint < 0x300) return 1;
  return ZERO_WIDTH.test(character) ? 0 : eastAsianWidth(codePoint);
}

/** The terminal cell reached by printing one line's `text` from cell `from`. Cells count from 0. */
export function displayWidth(text: string, from: number = 0): number {
  let cell = from;
  for (const character of text) cell += character === "\t" ? TAB_STOP - (cell % TAB_STOP) : characterWidth(character);
  return cell;
}

export function padEnd(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - displayWidth(text)));
}

/** Expands tabs and disarms control characters, so that users' text cannot steer the terminal. */
export function printable(line: string): string {
  const [first, ...rest] = line.replace(/(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd").split("\t");
  return rest.reduce((done, part) => done + " ".repeat(TAB_STOP - (displayWidth(done) % TAB_STOP)) + part, first);
}
