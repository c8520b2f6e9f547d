import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { generate, type GenerateOptions } from "../../src/index.js";
import { load as loadImport } from "../../src/plugins/load.js";
import { diagnose, load } from "../support/parsers.js";
import { scratch, tsyacc } from "../support/system.js";

/** Text is UTF-8, and what stands in `«»` is bytes in hexadecimal. */
const bytes = (text: string) =>
  Buffer.concat(text.split(/[«»]/).map((part, at) => Buffer.from(part, at % 2 ? "hex" : "utf8")));
const grammar = (literal: string, comment = "") => bytes(`${comment}\n%%\ns: %empty { $$ = "${literal}"; };\n`);
const valueOf = (input: Uint8Array, options?: GenerateOptions) => load(generate(input, options).code!).parse([]);

const GBK = "«d3efb7a8b4edcef3»";
/** データ構造表, whose second bytes include `[`, `^` and two backslashes. */
const SHIFT_JIS = "«8366815b835e8d5c91a2955c»";

test.each(["/* M«fc»ller */", `// ${GBK}`, `/* ${SHIFT_JIS.repeat(40)} */ // ${SHIFT_JIS}`, "// don«92»t"])(
  "UTF-8 is kept beside %s",
  (comment) => {
    const input = grammar("größe ≤ 😀", comment);
    expect([diagnose(input), valueOf(input)]).toEqual(["", "größe ≤ 😀"]);
  },
);

test.each([
  ["gbk", GBK, "语法错误"],
  ["GB2312", "«b17bb17d»", "眥眪"],
  ["shift_jis", SHIFT_JIS, "データ構造表"],
  ["windows-1251", "«eef8e8e1eae0»", "ошибка"],
  ["windows-1251", "«ff»", "я"],
  ["latin2", "«f8e1»dek", "řádek"],
  ["big5", "«b35c»", "許"],
  ["iso-2022-jp", "«1b2442493d1b2842»", "表"],
])("%s is read when it is named, and questioned when not: %s", (encoding, literal, text) => {
  const input = grammar(literal);
  expect([diagnose(input, { encoding }), valueOf(input, { encoding })]).toEqual(["", text]);
  expect(diagnose(input)).toMatch(/^g\.y:3\.\d+: warning: the file is not UTF-8.*--encoding/);
});

test.each([
  ["GBK that happens to be UTF-8", grammar("«c4a3»", `/* ${GBK} */`), {}],
  ["Latin-1 that happens to be UTF-8", grammar("Ma«dfab»", "/* M«fc»ller */"), {}],
  ["a comment's opening in a string", grammar(`// ${GBK}`), {}],
  ["a comment's opening in a template", bytes(`%%\ns: { $$ = \`\n // ${GBK}\`; };`), {}],
  ["a comment's opening in a class", bytes(`%%\n[ /*] ;\n${GBK} ;\nx ; /* */`), { fileName: "g.l" }],
  ["a second byte that carries a C comment on", bytes(`%%\ns: { // ${SHIFT_JIS}\n f();\n};`), { actions: "none" }],
] as const)("%s is questioned", (_, input, options) => expect(diagnose(input, options)).toContain("--encoding"));

test("comments in a scanner and in code need no encoding", () => {
  const scanner = bytes(`%%\n[^'"]+ { f(); /* ${GBK}'s */ }\n\\' ; // ${SHIFT_JIS}\n\\" f(/*${GBK}*/);`);
  expect(diagnose(scanner, { fileName: "g.l" })).toBe("");
});

test("a named encoding must fit, but for comments", () => {
  expect(diagnose(grammar("caf«e9»"), { encoding: "utf-8" })).toMatch(
    /^g\.y:3\.22: error: these bytes are not valid utf-8/,
  );
  expect(diagnose(grammar("\ufffd"), { encoding: "utf-8" })).toBe("");
  expect(diagnose(grammar("é", "// caf«e9»"), { encoding: "utf-8" })).toBe("");
});

test("UTF-8 that is named as something else is questioned", () => {
  const options = { encoding: "windows-1251" };
  expect(diagnose(grammar("ошибка"), options)).toMatch(/^g\.y:3\.19: warning: .* looks like UTF-8/);
  expect(diagnose(grammar("a", "// ошибка"), options)).toBe("");
  expect(diagnose(grammar("«c4a3»"), { encoding: "gbk" })).toBe("");
});

test.each([
  ["euc-kr", "«8c63»", "똠"],
  ["big5", "«9def»", "嘅"],
])("a rare character of %s is read rightly or refused", (encoding, literal, text) => {
  const { code, diagnostics } = generate(grammar(literal), { encoding });
  expect(code ? load(code).parse([]) : diagnostics[0].message).toMatch(new RegExp(`^${text}$|lacks this character`));
});

test("UTF-16 needs no mark, however little of it is ASCII", () => {
  const little = Buffer.from(grammar("语", `/* ${"语法".repeat(300)} */`).toString(), "utf16le");
  expect([valueOf(little), valueOf(Buffer.from(little).swap16())]).toEqual(["语", "语"]);
});

test("UTF-32 is named, and not called binary", () => {
  expect(diagnose(bytes("«fffe000025000000»"))).toContain("the file is in UTF-32");
});

test("a byte-order mark wins, with a warning", () => {
  const input = grammar("语", "\ufeff");
  expect(valueOf(input, { encoding: "gbk" })).toBe("语");
  expect(diagnose(input, { encoding: "gbk" })).toContain("--encoding does not apply: the byte-order mark says utf-8");
});

test("an unknown encoding is the caller's fault", () => {
  expect(() => generate("%%\ns: ;", { encoding: "shift-jiss" })).toThrow("did you mean `shift_jis`?");
  expect(() => generate("%%\ns: ;", { encoding: "cp936" })).toThrow("write `gbk`");
});

describe("--encoding", () => {
  const old = (directive: string) => `/* ${SHIFT_JIS} */\r\n/* ${SHIFT_JIS} */ ${directive}\r\n%%\ns: 'a';\r\n`;
  const utf16 = (directive: string) => Buffer.from(`\ufeff/* 😀 */\r\n${directive}\r\n%%\r\ns: 'a';`, "utf16le");
  const cwd = scratch({
    "g.y": bytes(`%token W "${GBK}"\n%%\ns: W;`),
    "g.l": bytes(`%%\n${GBK} { yylval = yytext; return W; }`),
    "alone.l": bytes(`%%\nx return "${GBK}";`),
    text: bytes(GBK),
    "old.y": bytes(old("%error-verbose")),
    "wide.y": utf16("%error-verbose"),
  });
  const call = (...args: string[]) => tsyacc(args, { cwd });

  test("applies to run's grammar, scanner and input, and to explain", () => {
    const args = ["run", "g.y", "--lexer=g.l", "text"];
    expect(call(...args, "--encoding=gbk")).toEqual({ status: 0, stdout: "s\n└─ W '语法错误'\n", stderr: "" });
    expect(call(...args).stderr).toMatch(/^text:1\.1: warning: .*--encoding/m);
    expect(call("explain", "g.y", "--encoding=gbk").stdout).toContain('s → "语法错误"');
  });

  test("applies to the jison command, whose warning names it", () => {
    const input = bytes(`%lex\n%%\nx return "${GBK}";\n/lex\n%%\ns: "${GBK}";`);
    const { stdout, stderr } = tsyacc(["jison", "--encoding=gbk"], { cwd, input });
    expect([stdout.includes("语法错误"), stderr]).toEqual([true, ""]);
  });

  test("is an option of the plug-ins", () => {
    const { module, warnings } = loadImport(path.join(cwd, "alone.l"), { encoding: "gbk", declarations: false }, "esm");
    expect([module!.code.includes("语法错误"), warnings]).toEqual([true, []]);
  });

  test("lets --update keep every other byte", () => {
    const content = (name: string) => fs.readFileSync(path.join(cwd, name));
    expect(call("-u", "old.y")).toMatchObject({ status: 1, stderr: expect.stringContaining("--encoding") });
    expect([call("-u", "old.y", "--encoding=sjis").status, call("-u", "wide.y").status]).toEqual([0, 0]);
    expect(content("old.y")).toEqual(bytes(old("%define parse.error verbose")));
    expect(content("old.y~")).toEqual(bytes(old("%error-verbose")));
    expect(content("wide.y")).toEqual(utf16("%define parse.error verbose"));
  });
});

describe("pasted text", () => {
  const ofScanner = (text: string) => diagnose(text, { fileName: "g.l" });

  test.each([
    ["%%\n“12” return 1;", '2.1: warning: this is a curly quote (U+201C), not `"`'],
    ["%%\n\\” return 1;", "2.2: warning: this is a curly quote"],
    ["%%\n[0-9]+\u00a0return\u00a01;", "2.7: warning: this is a no-break space (U+00A0)"],
    ["%%\n[\u00a0\\t]+ ;", "2.2: warning: this is a no-break space"],
    ["%%\n[0-9]+\u00a0{\u00a0return 1; }", "2.7: warning: this is a no-break space"],
    ["D\u00a0[0-9]\n%%\n{D} ;", "1.2: warning: this is a no-break space"],
    ['D [0–9]\n%%\n{D}|"-" ;', "1.5: warning: this is a typographic dash (U+2013), not `-`"],
    ['%%\n[a-z] ;\n"−" return 1;', "3.2: warning: this is a typographic dash"],
    ["%%\n[ˆa] ;", "2.2: warning: this is an accent"],
    ["%%\nif\u200b ;", "2.3: warning: this is an invisible character"],
    ['%%\n"ﬂoat" ;', "2.2: warning: this is a ligature (U+FB02), not `fl`"],
    ["%%\nx return ‘x’;", "help: this is a curly quote (U+2018)"],
  ])("%j is pointed out", (text, message) => expect(ofScanner(text)).toContain(message));

  test.each([
    '%%\n"“"[^”]*"”" ;\n[-–—] ;\n[ \u00a0] ;',
    '/*\nA note – “quoted”\n*/\n%{\nconst a = 1; // –\nf("–");\n%}\nD [0-9] /* – */\n%%\n{D}\\u2013 return "“–”";',
    "%%\n[a-zﬀ-ﬆ]+ ;",
    "%option nowarn\n%%\n“ ;",
  ])("%j is meant", (text) => expect(ofScanner(text)).toBe(""));

  test("in a Jison lexer", () => {
    const ofLexer = (pattern: string) =>
      diagnose(`%lex\n%%\n${pattern} return "A";\n/lex\n%%\ns: A;`, { fileName: "g.jison" });
    expect(ofLexer("[a–z]+")).toMatch(/^g\.jison:3\.3: warning: this is a typographic dash/);
    expect(ofLexer('"-"|"–"|[ \u00a0]|"“"')).toBe("");
  });

  test("in a grammar", () => {
    expect(diagnose("%%\ns:\u00a0'a' '–' 'a';")).toMatch(/^g\.y:2\.8: warning: this token is a typographic dash/);
    expect(diagnose("%%\ns: '-' '–' '“' | '\\u2212';")).toBe("");
    expect(diagnose("%%\ns: a–b;")).toContain("help: this is a typographic dash (U+2013), not `-`");
  });
});
