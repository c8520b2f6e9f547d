import type { YYScanner } from "./scanner.js";

// What actions restated from C run on. A value is a number, NaN where it is not known, or for a pointer into a text the
// rest of that text. A character past ASCII is moved beyond every token's code.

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
  if (operator === "!=") return Number(a !== b);
  return Number(a === b ? operator.endsWith("=") : operator[0] === (a < b ? "<" : ">"));
}

function yyforeignApply(operator: string, a: any, b: any = 0): any {
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  if (operator === "!") return Number(a === 0);
  const [isText, isOtherText] = [typeof a === "string", typeof b === "string"];
  if (operator === "[]") return isText && b >= 0 ? yyforeignCharacter(a.charCodeAt(b) || 0) : NaN;
  if (!isText && !isOtherText) return yyforeignArithmetic(operator, a, b);
  if (operator === "==" || operator === "!=") return Number((a === b) === (operator === "=="));
  if (isText && isOtherText) return operator === "+" ? NaN : yyforeignArithmetic(operator, -a.length, -b.length);
  return isText && operator === "+" && b >= 0 ? a.slice(b) : NaN;
}

function yyforeignCharacterTest(name: string, character: string): number {
  if (name === "tolower") return character.toLowerCase().charCodeAt(0);
  if (name === "toupper") return character.toUpperCase().charCodeAt(0);
  const tests = [/\d/, /[\da-f]/i, /[a-z]/i, /[a-z\d]/i, /\s/, /[A-Z]/, /[a-z]/];
  const test = tests[["isdigit", "isxdigit", "isalpha", "isalnum", "isspace", "isupper", "islower"].indexOf(name)];
  return test ? Number(test.test(character)) : NaN;
}

function yyforeignLibrary(name: string, a: any, b: any = "", length?: any): any {
  if (Number.isNaN(a) || Number.isNaN(b) || Number.isNaN(length)) return NaN;
  if (typeof a !== "string")
    return a >= 0 && a < 128 ? yyforeignCharacterTest(name, String.fromCharCode(a)) : name.startsWith("to") ? a : 0;
  if (name === "strlen" || name === "atoi") return name === "strlen" ? a.length : parseInt(a, 10) || 0;
  if (name.endsWith("cmp")) {
    const [x, y] = [a, String(b)].map((text) => (name.includes("case") ? text.toLowerCase() : text).slice(0, length));
    return x === y ? 0 : x! < y! ? -1 : 1;
  }
  const sought = typeof b === "string" ? b : String.fromCharCode(b);
  const at = name === "strrchr" ? a.lastIndexOf(sought) : a.indexOf(sought);
  return at < 0 ? 0 : a.slice(at);
}

/** The first values of the variables, and the keywords. */
export type YYForeignStart = [Record<string, any>, [string, number][]];

function yynewForeignState([variables, words]: YYForeignStart) {
  const state = {
    variables,
    words: new Map(words),
    turns: 0,
    hasEnded: false,
    apply: yyforeignApply,
    library: yyforeignLibrary,
    last: (...values: any[]): any => values[values.length - 1],
    holds: (value: any, guess = false): boolean => (Number.isNaN(value) ? guess : value !== 0),
    or: (value: any, otherwise: number): any => (Number.isInteger(value) ? value : otherwise),
    token: (code: number): number => (Number.isNaN(code) ? 0x40000000 : Math.max(0, code)),
    text: (code: number): string => (code > 0 ? String.fromCodePoint(code % 0x40000000) : ""),
    and: (a: any, other: () => any): number => {
      const b = a === 0 ? 0 : other();
      return b === 0 ? 0 : Number.isNaN(a) || Number.isNaN(b) ? NaN : 1;
    },
    either: (a: any, other: () => any): number => {
      const b = a === 0 || Number.isNaN(a) ? other() : 1;
      return b !== 0 && !Number.isNaN(b) ? 1 : a === 0 && b === 0 ? 0 : NaN;
    },
    /** At the end, some versions of flex give 0 and others EOF. A loop may wait for either. */
    taken: (codePoint: number): number => {
      if (codePoint > 0) state.turns = 0;
      return codePoint > 0 ? yyforeignCharacter(codePoint) : (state.hasEnded = !state.hasEnded) ? 0 : -1;
    },
    again: (value: any): boolean => {
      if (++state.turns > 1e7) throw new Error("a loop in an action makes no progress without the rest of its code");
      return value !== 0 && !Number.isNaN(value);
    },
  };
  return state;
}

/** Each scanner has its own, where its C had `yyextra`. */
export function yyforeignState(yy: YYScanner, start: () => YYForeignStart): ReturnType<typeof yynewForeignState> {
  const state = (yy.extra ??= yynewForeignState(start())) as ReturnType<typeof yynewForeignState>;
  state.turns = 0;
  return state;
}
