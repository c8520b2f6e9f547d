import { Readable } from "node:stream";
import { expect, test } from "@jest/globals";
import { Random, seeds } from "../oracle/random-grammar.js";
import { pair } from "../support/pairs.js";
import { build } from "../support/parsers.js";

const grammar = (head = "", rules = "") => `%define api.push-pull both\n%locations\n${head}
%token <string> T\n%type <unknown[]> s\n%%
s: %empty { $$ = []; } | s T { $1.push([$2, @2]); } | s '(' s ')' { $1.push([$3, @$]); } ${rules};`;

const RULES = String.raw`
^"-"+ return T;
\p{L}+ return T;
[0-9]+/"."[a-z]+ { yylval = yytext + yylineno; return T; }
[0-9]+ { if (yyleng > 2) yyless(2); return T; }
"<"[^>]*">" return T;
"<" { yyemit(T); yyemit(T, "more"); }
"." yymore();
"-"$ { unput("u\n"); yylloc.first_column = 77; return T; }
[()] return yytext;
[ \n]+ ;`;
const END = "\n<<EOF>> { yyemit(T, 'end'); yyterminate(); }";
const KEYWORDS = Array.from({ length: 30 }, (_, index) => `"a${index}b${index}" return T;`).join("\n");
const SCANNERS: Record<string, string> = {
  plain: '%%\n[a-zé]+ return T;\n"<"[^>]*">" ;\n[()] return yytext;\n"-" return \'(\';\n[ \\n] ;',
  steered: `%%${RULES}${END}`,
  tables: `%%\n${KEYWORDS}${RULES}`,
  rejecting: `%%\n[ab]+ { yyemit(T); REJECT; }${RULES}\n<<EOF>> yyemit(T);\n%%\nfunction YY_USER_ACTION() { if (yytext === "b") yyemit(T, "hook"); }`,
  including: `%%\n"#" yypush_buffer_state(yy_create_buffer("x\\n1.", "f"));${RULES}\n%%\nfunction yywrap() { yypop_buffer_state(); }`,
  reading: `%%\n"#" { for (let c = input(); c !== 0 && c !== 10; c = input()); }${RULES}${END}`,
  entering: `%%\n  let skipped = 0;\n"#" skipped++;\nb { yylval = "b" + skipped; return T; }${RULES}`,
  recursive: `%%\n"#" { yylex(); return T; }${RULES}`,
};
const PIECES = [..."aabé𝒳ż019..--<>()#  \n\n\ufeff😀", "ab", "12.a", `<${"a ".repeat(40)}`];

/** Without the compiler's check, which is slow. */
function unchecked(text: string, scanner: string, options: object = {}): any {
  return build(text, { lexer: { text: scanner }, warnings: ["none"], ...options });
}

async function* arriving<Chunk>(chunks: Iterable<Chunk>) {
  yield* chunks;
}

function cut(random: Random, whole: string | Uint8Array): (string | Uint8Array)[] {
  const [chunks, most] = [[] as (typeof whole)[], random.pick([2, 4, 30])];
  for (let at = 0; at < whole.length;) chunks.push(whole.slice(at, (at += random.below(most))));
  return chunks;
}

async function resultOf(run: (options: object) => unknown) {
  const errors: unknown[] = [];
  const onError = ({ message, location }: any) => errors.push([message, location]);
  try {
    return { result: await run({ fileName: "m", onError }), errors };
  } catch (error) {
    return { thrown: String(error), errors };
  }
}

const RECOVERING = grammar("", "| s error");
test.each([
  ...Object.keys(SCANNERS).map((name) => [name, "LR", RECOVERING, {}] as const),
  ["steered", "GLR", grammar("%glr-parser", "| s u T T '+' | s error; u: %empty"), {}] as const,
  ["including", "repair", grammar("%define parse.recovery repair"), {}] as const,
  ["steered", "a tree", RECOVERING, { actions: "tree" }] as const,
])("chunks leave no trace: a scanner that is %s, with %s", async (name, _, text, options) => {
  const { parse, parseAsync } = (name === "rejecting" ? pair : unchecked)(text, SCANNERS[name], options);
  for (const seed of seeds(60)) {
    const random = new Random(seed);
    const input =
      (random.chance(20) ? "\ufeff" : "") +
      Array.from({ length: random.below(25) }, () => random.pick(PIECES)).join("");
    const expected = { input, ...(await resultOf((given) => parse(input, given))) };
    for (const source of [arriving(cut(random, input)), arriving(cut(random, Buffer.from(input))), input])
      expect({ input, ...(await resultOf((given) => parseAsync(source, given))) }).toEqual(expected);
  }
});

const words = pair(
  "%define api.push-pull both\n%initial-action { BEGIN(X); }\n%token <string> T\n%%\ns: %empty | s T { seen.push([$2, @2]); } | s '.' { YYACCEPT; };\n%%\nexport const seen: [string, Location][] = [];",
  '%option literals\n%s X\n%%\n<X>[a-z\\ufffd]+ return T;\n[ \\n]+ ;\n"_" yymore();',
);
const taken = () => words.seen.splice(0).map(([text]: string[]) => text);

test("Node and web streams are read, and closed when the parse ends early", async () => {
  const endless = function* () {
    for (;;) yield Buffer.from("a b.");
  };
  const node = Readable.from(endless());
  await words.parseAsync(node);
  expect([taken(), node.destroyed]).toEqual([["a", "b"], true]);
  for (const hides of [false, true]) {
    let isCancelled = false;
    const web = new ReadableStream({ pull: (to) => to.enqueue("c ?"), cancel: () => void (isCancelled = true) });
    await expect(words.parseAsync(hides ? { getReader: () => web.getReader() } : web)).rejects.toThrow(/^1:3: syntax/);
    expect([taken(), isCancelled, web.locked]).toEqual([["c"], true, false]);
  }
  const unread = Readable.from(endless());
  await pair("%define api.push-pull both\n%%\ns: { YYACCEPT; } 'a';", "%%\n. return yytext;").parseAsync(unread);
  expect(unread.destroyed).toBe(true);
});

test("a token is parsed as soon as it is certain", async () => {
  await words.parseAsync(
    (async function* () {
      yield "ab c";
      expect(taken()).toEqual(["ab"]);
      yield ".";
      throw new Error("read too far");
    })(),
  );
  expect(taken()).toEqual(["c"]);
});

test("lines and columns outlast the text that is dropped", async () => {
  const text = `${"ab\n".repeat(9e4)}${" ".repeat(3e5)}c ${"_".repeat(2e5)}${"d".repeat(2e5)}\n${"e ".repeat(9e4)}`;
  words.parse(text);
  const expected = JSON.stringify(words.seen.splice(0));
  await words.parseAsync(text.match(/[^]{1,7001}/g));
  expect(JSON.stringify(words.seen.splice(0)) === expected).toBe(true);
});

test("a token without end is refused", async () => {
  const chunks = Array(1100).fill("a".repeat(65536));
  await expect(words.parseAsync(["\n ", ...chunks])).rejects.toThrow(/^2:2: a token of a stream may have at most/);
});

test("bad input is named", async () => {
  await words.parseAsync([Uint8Array.of(97, 0xc3), "b", Uint8Array.of(0xe2)]);
  expect(taken()).toEqual(["a\ufffdb\ufffd"]);
  await expect(words.parseAsync(7)).rejects.toThrow("parseAsync needs tokens, a string or a stream, not 7");
  await expect(words.parseAsync(["a", 7])).rejects.toThrow("a chunk must be a string or bytes, not 7");
  await expect(words.parseAsync([{ type: "T" }])).rejects.toThrow("there is no scanner to read or steer");
  const long = Array(40).fill("#".repeat(1e5));
  await expect(unchecked(grammar(), SCANNERS.reading).parseAsync(long)).rejects.toThrow(/^1:1: input\(\) cannot wait/);
  await expect(unchecked(grammar(), SCANNERS.entering).parseAsync(long)).rejects.toThrow(/first rule cannot wait/);
});
