import { describe, expect, test } from "@jest/globals";
import { scratch, tsyacc } from "../support/system.js";

const RULES = "%left '+'\n%%\ntop: e EOF { never() };\ne: e '+' e | N;\n";
const LEXER =
  "%%\n\\s+ /* skip */\n[0-9]+ return 'N';\n\"+\" return '+';\n\"?\" return 'ODD';\n<<EOF>> return 'EOF';\n";
const withLexer = (rules = "", prologue = "") => `%lex\n${LEXER}${rules}/lex\n${prologue}${RULES}`;
const TREE = "top\n├─ e\n│  ├─ e\n│  │  └─ N '1'\n│  ├─ +\n│  └─ e\n│     └─ N '23'\n└─ EOF\n";

function run(grammar: string, input: string, flags: string[] = [], files = {}) {
  return tsyacc(["run", "g.jison", ...flags], { cwd: scratch({ "g.jison": grammar, ...files }), input });
}

describe("tsyacc run on a Jison grammar", () => {
  test("scans with the grammar's own lexer, and traces", () => {
    const { stdout, stderr } = run(withLexer(), "1 + 23\n", ["--trace"]);
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^0 +1 \+ 23 EOF \$ +shift 1$/m);
    expect(stdout.endsWith(`accept\n\n${TREE}`)).toBe(true);
  });

  test("takes a lexer's file for Jison's, whatever its name", () => {
    expect(run(RULES, "", ["--lexer", "g.l", "in"], { "g.l": LEXER, in: "1+23" })).toMatchObject({
      stdout: TREE,
      stderr: "",
    });
  });

  test("reads a grammar in JSON", () => {
    const grammar = { lex: { rules: [["a", "return 'A'"]] }, bnf: { s: ["A A"] } };
    const cwd = scratch({ "g.json": JSON.stringify(grammar) });
    expect(tsyacc(["run", "g.json"], { cwd, input: "aa" }).stdout).toBe("s\n├─ A 'a'\n└─ A 'a'\n");
  });

  test("takes --tokens, and needs them where there is no lexer", () => {
    expect(run(withLexer(), "", ["--tokens", "N N"]).stderr).toMatch(
      /^<tokens>:1\.3: error: .* expecting EOF or "\+"\n/,
    );
    expect(run(RULES, "1")).toMatchObject({ status: 2, stderr: expect.stringContaining("g.jison has no lexer") });
  });

  test.each([
    [
      "a syntax error, before a later lexical one",
      "",
      "1 +\n + @",
      /^<stdin>:2\.2: error: syntax error, unexpected "\+"/,
    ],
    ["a lexical error", "", "1 +\r\n @", /^<stdin>:2\.2: error: no rule of the lexer matches at "@"/],
    ["a token that the grammar lacks", "", "1 ?", /^<stdin>:1\.3: error: syntax error[^]*the lexer returned `ODD`/],
    [
      "a missing member of yy",
      '"!" yy.log.push(1)\n',
      " !",
      /^<stdin>:1\.2: .* needs `yy\.log`[^]*g\.jison:8\.5: note/,
    ],
    [
      "code that throws",
      '"!" throw new Error("no")\n',
      "!",
      /^<stdin>:1\.1: error: the lexer's code failed: Error: no\n/,
    ],
    [
      "a lexer that never ends",
      '(?=[!]) return this.odd = this.odd === "+" ? "N" : "+"\n',
      "1!",
      /keeps returning tokens/,
    ],
  ])("places %s", (_, rules, input, message) => {
    expect(run(withLexer(rules), input)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  test("lets the lexer use the grammar's prologue, and does without one that fails", () => {
    const grammar = withLexer("\"!\" yytext = one; return 'N'\n", "%{ var one = require('./one.cjs'); %}\n");
    expect(run(grammar, "!+23", [], { "one.cjs": "module.exports = '1';" })).toMatchObject({
      stdout: TREE,
      stderr: "",
    });
    expect(run(grammar, "1+23")).toMatchObject({ stdout: TREE, stderr: expect.stringMatching(/warning: .*one\.cjs/) });
  });
});
