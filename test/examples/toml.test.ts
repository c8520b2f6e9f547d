import { expect, test } from "@jest/globals";
import * as smol from "smol-toml";
import { Random, seeds } from "../oracle/random-grammar.js";
import { build, thrownBy } from "../support/parsers.js";
import { read, ROOT } from "../support/system.js";

const { parse, ParseError, TomlDate } = build(read(ROOT, "examples/toml/toml.y"), {
  lexer: { text: read(ROOT, "examples/toml/toml.l") },
  warnings: ["all"],
});

const KEYS = ["a", "b", "c", "1", "true", "x-_", '"a"', "'b'", '""', '"é.\\t"', "__proto__", "constructor"];
const SCALARS = [
  ..."0 -0 +17 1_000 0xdead_BEEF 0o17 0b101 9007199254740991 -9007199254740993 0x7fffffffffffffff".split(" "),
  ..."1.5 -0.0 1e3 +6.02_2E-2_3 0.1000000000000000055511 inf -inf +nan true false".split(" "),
  ..."2024-02-29 07:32:00 07:32:00.25 1979-05-27T07:32:00 1979-05-27t07:32:00z".split(" "),
  "1979-05-27 00:32:00.999-07:00",
  ...String.raw`""|"a # b"|"\b\f\r\n\"\\\u00e9\U0001F600"|'c:\n😀'|""""a"" """""|''''a'''''`.split("|"),
  '"""\na \\ \r\n\n  b\\\\\n"""',
  '"""\\\n\u00a0"""',
  "'''\r\na\\\n'''",
];

/** Its syntax is right. With so few keys, about half of them define something twice. */
function randomDocument(random: Random): string {
  const some = (most: number, item: () => string) => Array.from({ length: random.below(most + 1) }, item);
  const blank = () => random.pick(["", " ", " \t"]);
  const gap = () => random.pick(["", " ", "\n", " # ]\r\n "]);
  const part = () => blank() + random.pick(random.chance(60) ? KEYS.slice(0, 3) : KEYS) + blank();
  const key = () => [part(), ...some(2, part)].join(".");
  const value = (depth: number): string => {
    if (depth > 2 || random.chance(70)) return random.pick(SCALARS);
    if (random.chance(50)) return `{${some(2, () => pair(depth + 1)).join(",")}${blank()}}`;
    const items = some(3, () => gap() + value(depth + 1) + gap());
    return `[${items.join(",")}${items.length > 0 && random.chance(30) ? "," : ""}${gap()}]`;
  };
  const pair = (depth: number) => `${key()}=${blank()}${value(depth)}${blank()}`;
  const headers = [""];
  const bare = (text: string) => text.replace(/[\s"']/g, "");
  const statement = (): string => {
    const name = key();
    if (random.chance(40)) {
      headers.push(`${bare(name)}.`);
      return random.pick([`[${name}]`, `[[${name}]]`]);
    }
    // Parsers differ on whether a dotted key may go through a table that a header has implied.
    const first = `${headers.at(-1)}${bare(name).split(".")[0]}.`;
    return headers.some((header) => header.startsWith(first) && header !== first) ? "" : `${name}= ${value(0)}`;
  };
  const line = () => (random.chance(85) ? statement() : "") + random.pick(["", " # c"]);
  return some(9, line).join(random.pick(["\n", "\r\n"]));
}

/** Both parsers' values in one form. */
function plain(value: any): unknown {
  if (value instanceof TomlDate) return plain(new smol.TomlDate(value.text));
  if (value instanceof smol.TomlDate) return ["date", value.toISOString()];
  if (typeof value !== "object") return value;
  return Array.isArray(value) ? value.map(plain) : { entries: plain(Object.entries(value)) };
}

function outcomeOf(parser: (text: string) => unknown, text: string): unknown {
  try {
    return plain(parser(text));
  } catch (error) {
    if (!(error instanceof ParseError || error instanceof smol.TomlError)) throw error;
    return "refused";
  }
}

const theirs = (text: string) => smol.parse(text, { integersAsBigInt: "asNeeded" });

test("random documents have the values that smol-toml gives, or both refuse them", () => {
  let refused = 0;
  for (const seed of seeds(1500)) {
    const text = randomDocument(new Random(seed));
    const ours = outcomeOf(parse, text);
    expect([text, ours]).toEqual([text, outcomeOf(theirs, text)]);
    if (ours === "refused") refused++;
  }
  expect(refused).toBeGreaterThan(150);
  expect(refused).toBeLessThan(1000);
});

// smol-toml reads TOML 1.1, which allows more.
test("a damaged document is refused with a position, or has the value that smol-toml gives", () => {
  for (const seed of seeds(1500)) {
    const random = new Random(seed);
    const characters = [...randomDocument(random)];
    characters.splice(
      random.below(characters.length + 1),
      random.below(2),
      random.pick([..."\"'\\.,=[]{}#_0:e\n\r\0 ", ""]),
    );
    const text = characters.join("");
    const ours = outcomeOf(parse, text);
    if (ours === "refused") expect(thrownBy(() => parse(text)).message).toMatch(/^\d+:\d+: /);
    else expect([text, ours]).toEqual([text, outcomeOf(theirs, text)]);
  }
});

test.each([
  ["a = 1\n  a.b = 2", "2:3: the key a.b clashes with an earlier definition"],
  ["[a]\n[ 'a' ]", "2:3: the key a clashes with an earlier definition"],
  ["a = []\n[[a]]", "2:3: the key a clashes with an earlier definition"],
  ['a = { "b c" = {}, "b c".d = 1 }', '1:19: the key "b c".d clashes with an earlier definition'],
  ["a = 2100-02-29", "1:5: there is no day 2100-02-29"],
  ["a = 24:00:00", "1:5: invalid number, date or time: 24:00:00"],
  ['a = """\nx\\ud800"""', "2:2: invalid escape"],
  ["a = 'x\ud800'", "1:7: a string cannot hold U+D800"],
  ['"a\x7f" = 1', "1:3: a string cannot hold U+007F"],
  ['a = "x\n"', "1:7: the string stops with no closing quote"],
  ["a = '''x''", "1:11: the string stops with no closing quote"],
  ["# \udc00", '1:3: syntax error, unexpected "\\udc00"'],
  ["a = 1\r", '1:6: syntax error, unexpected "\\r"'],
  ["a = 1 }", '1:7: syntax error, unexpected "}"'],
  // These four are TOML 1.1.
  ["a = { b = 1, }", '1:14: syntax error, unexpected "}"'],
  ["a = { b = 1\n}", "1:12: syntax error, unexpected end of line"],
  ['a = "\\e"', "1:6: invalid escape"],
  ["a = 07:32", "1:5: invalid number, date or time: 07:32"],
])("%j is refused at its place, and leaves nothing behind", (text, message) => {
  const error = thrownBy(() => parse(text));
  expect(error).toBeInstanceOf(ParseError);
  expect(error.message).toContain(message);
  expect(message).toMatch(new RegExp(`^${error.location.first_line}:${error.location.first_column}:`));
  expect(parse("[a]\nb = 1")).toStrictEqual({ a: { b: 1 } });
});

test("an error starts with the name of the text", () => {
  expect(() => parse("a = 1\na = 2", { fileName: "c.toml" })).toThrow(/^c\.toml:2:1: the key a/);
});

test("dates keep their kind and text, and large integers their digits", () => {
  const dates = ["1979-05-27 07:32:00.123456789-07:00", "1979-05-27T23:59:60", "2000-02-29", "07:32:00"];
  const kinds = ["offset-date-time", "local-date-time", "local-date", "local-time"];
  expect(parse(`a = [${dates.join()}]`).a).toEqual(dates.map((text, index) => ({ kind: kinds[index], text })));
  expect(parse("a = [9007199254740991, +9_007_199_254_740_993]").a).toEqual([2 ** 53 - 1, 2n ** 53n + 1n]);
});

test("a dotted key may go through a table that a header has only implied, and then defines it", () => {
  const text = "[a.b.c]\n[a]\nb.d = 1\n";
  expect(parse(text)).toEqual({ a: { b: { c: {}, d: 1 } } });
  expect(() => parse(`${text}[a.b]`)).toThrow("4:2:");
});

test("__proto__ is a key like any other", () => {
  const table = parse("__proto__.x = 1\n[constructor.prototype]\ny = { __proto__ = 2 }");
  expect(JSON.stringify(table)).toBe('{"__proto__":{"x":1},"constructor":{"prototype":{"y":{"__proto__":2}}}}');
  expect([Object.getPrototypeOf(table), "x" in {}, "y" in {}]).toEqual([Object.prototype, false, false]);
});

test("nesting needs no recursion", () => {
  const depth = 20_000;
  expect(Object.keys(parse(`${"k.".repeat(depth)}k = ${"[{a=".repeat(depth)}1${"}]".repeat(depth)}`))).toEqual(["k"]);
});
