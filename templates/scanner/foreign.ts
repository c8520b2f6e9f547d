import type { YYScanner } from "./scanner.js";

// What actions restated from C run on.

/** A number, NaN where it is not known, or for a pointer into a text the rest of that text. */
export type YYForeignValue = number | string;

/** A character past ASCII is moved beyond every token's code. */
function yyforeignCharacter(codePoint: number): number {
  return codePoint < 128 ? codePoint : codePoint + 0x40000000;
}

function yyforeignArithmetic(operator: string, a: number, b: number): number {
  if (operator === "+" || operator === "-") return operator === "+" ? a + b : a - b;
  if (operator === "*" || operator === "%") return operator === "*" ? a * b : a % b;
  if (operator === "/") return Math.trunc(a / b);
  if (operator === "<<" || operator === ">>") return operator === "<<" ? a << b : a >> b;
  if (operator === "&" || operator === "|") return operator === "&" ? a & b : a | b;
  if (operator === "^") return a ^ b;
  return Number(a === b ? operator.endsWith("=") : operator[0] === (a < b ? "<" : ">"));
}

function yyforeignApply(operator: string, a: YYForeignValue, b: YYForeignValue = 0): YYForeignValue {
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  if (operator === "!") return Number(a === 0);
  if (operator === "==" || operator === "!=") return Number((a === b) === (operator === "=="));
  if (typeof a === "number")
    return typeof b === "number" && operator !== "[]" ? yyforeignArithmetic(operator, a, b) : NaN;
  if (typeof b === "string") return operator === "+" ? NaN : yyforeignArithmetic(operator, -a.length, -b.length);
  if (b < 0) return NaN;
  return operator === "[]" ? yyforeignCharacter(a.charCodeAt(b) || 0) : operator === "+" ? a.slice(b) : NaN;
}

function yyforeignCharacterTest(name: string, character: string): number {
  if (name === "tolower") return character.toLowerCase().charCodeAt(0);
  if (name === "toupper") return character.toUpperCase().charCodeAt(0);
  const tests = [/\d/, /[\da-f]/i, /[a-z]/i, /[a-z\d]/i, /\s/, /[A-Z]/, /[a-z]/];
  const test = tests[["isdigit", "isxdigit", "isalpha", "isalnum", "isspace", "isupper", "islower"].indexOf(name)];
  return test ? Number(test.test(character)) : NaN;
}

function yyforeignLibrary(
  name: string,
  a: YYForeignValue,
  b: YYForeignValue = "",
  length: YYForeignValue = Infinity,
): YYForeignValue {
  if (Number.isNaN(a) || Number.isNaN(b) || Number.isNaN(length)) return NaN;
  if (typeof a !== "string")
    return a >= 0 && a < 128 ? yyforeignCharacterTest(name, String.fromCharCode(a)) : name.startsWith("to") ? a : 0;
  if (name === "strlen" || name === "atoi") return name === "strlen" ? a.length : parseInt(a, 10) || 0;
  if (name.endsWith("cmp")) {
    const [x, y] = [a, String(b)].map((text) =>
      (name.includes("case") ? text.toLowerCase() : text).slice(0, Number(length)),
    );
    return x === y ? 0 : x! < y! ? -1 : 1;
  }
  const sought = typeof b === "string" ? b : String.fromCharCode(b);
  const at = name === "strrchr" ? a.lastIndexOf(sought) : a.indexOf(sought);
  return at < 0 ? 0 : a.slice(at);
}

/** The first values of the variables, and the keywords. */
export type YYForeignStart = [Record<string, YYForeignValue>, [string, number][]];

export interface YYForeignState {
  readonly variables: Record<string, YYForeignValue>;
  readonly words: ReadonlyMap<string, number>;
  turns: number;
  readonly apply: typeof yyforeignApply;
  readonly library: typeof yyforeignLibrary;
  readonly last: (...values: unknown[]) => YYForeignValue;
  readonly holds: (value: YYForeignValue, guess?: boolean) => boolean;
  readonly or: (value: YYForeignValue, otherwise: number) => number;
  readonly token: (code: number) => number;
  readonly text: (code: YYForeignValue) => string;
  readonly and: (a: YYForeignValue, other: () => YYForeignValue) => number;
  readonly either: (a: YYForeignValue, other: () => YYForeignValue) => number;
  readonly taken: (codePoint: number) => number;
  readonly again: (value: YYForeignValue) => boolean;
}

function yynewForeignState([variables, words]: YYForeignStart): YYForeignState {
  let ends = 0;
  const state: YYForeignState = {
    variables,
    words: new Map(words),
    turns: 0,
    apply: yyforeignApply,
    library: yyforeignLibrary,
    last: (...values) => values[values.length - 1] as YYForeignValue,
    holds: (value, guess = false) => (Number.isNaN(value) ? guess : value !== 0),
    or: (value, otherwise) => (Number.isInteger(value) ? Number(value) : otherwise),
    token: (code) => (Number.isNaN(code) ? 0x40000000 : Math.max(0, code)),
    text: (code) => (Number(code) > 0 ? String.fromCodePoint(Number(code) % 0x40000000) : ""),
    and: (a, other) => {
      const b = a === 0 ? 0 : other();
      return b === 0 ? 0 : Number.isNaN(a) || Number.isNaN(b) ? NaN : 1;
    },
    either: (a, other) => {
      const b = state.holds(a) ? 1 : other();
      return state.holds(b) ? 1 : a === 0 && b === 0 ? 0 : NaN;
    },
    // At the end, some versions of flex give 0 and others EOF. A loop may wait for either.
    taken: (codePoint) => {
      if (codePoint > 0) state.turns = 0;
      return codePoint > 0 ? yyforeignCharacter(codePoint) : ends++ % 2 === 0 ? 0 : -1;
    },
    again: (value) => {
      if (++state.turns > 1e7) throw new Error("a loop in an action makes no progress without the rest of its code");
      return state.holds(value);
    },
  };
  return state;
}

/** Each scanner has its own, where its C had `yyextra`. */
export function yyforeignState(yy: YYScanner, start: () => YYForeignStart): YYForeignState {
  const state = (yy.extra ??= yynewForeignState(start())) as YYForeignState;
  state.turns = 0;
  return state;
}
