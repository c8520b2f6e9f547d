import type { InputToken, Location } from "./json.parser.js";

const STRING = /"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\dA-Fa-f]{4})*"/;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/;
const TOKEN = new RegExp(`(${STRING.source})|(${NUMBER.source})|true|false|null|[^ \\t\\r]`, "g");
const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(?:u(....)|(.))/g, (_, hex: string | undefined, letter: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
    );
}

export function* tokenize(source: string): Generator<InputToken> {
  let line = 1;
  let lineStart = 0;
  for (const { 0: text, 1: string, 2: number, index: start } of source.matchAll(TOKEN)) {
    const end = start + text.length;
    if (text === "\n") {
      line++;
      lineStart = end;
      continue;
    }
    const location: Location = {
      first_line: line,
      first_column: start - lineStart + 1,
      last_line: line,
      last_column: end - lineStart + 1,
      start,
      end,
    };
    if (string) yield { type: "STRING", value: unquote(string), location };
    else if (number) yield { type: "NUMBER", value: Number(number), location };
    // Keywords and punctuation go by their text. The parser reports any other text as unexpected.
    else yield { type: text, location } as InputToken;
  }
}
