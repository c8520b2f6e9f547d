import fs from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "@jest/globals";
import { generate } from "../../src/index.js";
import { Jison } from "../../src/jison/index.js";
import { ROOT, run, scratch, succeed, tsyacc } from "../support/system.js";
import { bothParsers, loadScript, messagesOf, observe, printed, realGenerator, realJison } from "./support.js";

const SUM = String.raw`%lex
%%
\s+      /* skip */
\d+      return 'N';
[+()]    return yytext;
<<EOF>>  return 'EOF';
/lex
%left '+'
%%
s: e EOF { return $1; };
e: e '+' e { $$ = $1 + $3; } | '(' e ')' { $$ = $2; } | n;
n: N { $$ = Number(yytext); };`;

/** What `use` gives for our parser, which must be what it gives for Jison's. */
function withBoth(grammar, use, options) {
  const { ours, real } = bothParsers(grammar, options);
  const outcome = use(ours);
  expect(outcome).toEqual(use(real));
  return outcome;
}

function listLexer() {
  return {
    setInput(tokens) {
      this.tokens = [...tokens];
    },
    lex() {
      return this.tokens.shift();
    },
  };
}

describe("the parser object", () => {
  test("names tokens in its messages as terminals_ does now", () => {
    const { hash } = withBoth(SUM, (parser) => {
      parser.terminals_[parser.symbols_.N] = "a number";
      delete parser.terminals_[parser.symbols_["("]];
      return observe(parser, "1 + +");
    });
    expect(hash.expected).toEqual(["'a number'"]);
  });

  test("lists its symbols and prints its productions as Jison's does", () => {
    withBoth(SUM, (parser) => Object.keys(parser.symbols_));
    expect(new Jison.Parser(SUM).productions.map(String)).toEqual(realGenerator(SUM).productions.map(String));
  });

  test.each([
    ["a growing stack", "%left a\n%%\ns: e s b | a; e: %prec a;"],
    ["a steady stack", "%left b\n%%\ns: e b; e: e %prec b | a;"],
  ])("throws where a conflict makes it reduce for ever, with %s", (_, grammar) => {
    const parser = loadScript(new Jison.Generator(grammar));
    parser.lexer = listLexer();
    expect(() => parser.parse(["a", "b"])).toThrow("The parser is stuck on line");
  });

  test("is not stuck while a deep stack shrinks", () => {
    const parser = loadScript(new Jison.Generator("%%\ns: a t e | ; t: s; e: ;"));
    parser.lexer = {
      left: 600_000,
      setInput() {},
      lex() {
        return this.left-- > 0 && "a";
      },
    };
    expect(parser.parse("")).toBe(true);
  });

  test("owns only yy, of which each parse gets a copy", () => {
    const grammar = SUM.replace("return $1;", "yy.seen = 1; return [Object.keys(yy), typeof yy.inherited];");
    const outcome = withBoth(grammar, (parser) => {
      const keys = Object.keys(parser);
      parser.yy = Object.assign(Object.create({ inherited() {} }), { own: 1 });
      return [keys, parser.parse("1"), Object.keys(parser.yy), new parser.Parser().parse("1")];
    });
    expect(outcome[1]).toEqual([["own", "lexer", "parser", "seen"], "undefined"]);
  });

  test("takes parseError from yy or the prototype, never from itself", () => {
    const thrower = (name) => () => {
      throw new Error(name);
    };
    const messages = withBoth(SUM, (parser) => {
      parser.parseError = thrower("own");
      const usual = observe(parser, "1 +").message;
      parser.Parser.prototype.parseError = thrower("prototype");
      return [usual, observe(parser, "+").message, observe(parser, "+", { handles: true }).name];
    });
    expect(messages).toEqual([
      "Parse error on line 1:\n1 +\n---^\nExpecting '(', 'N', got 'EOF'",
      "prototype",
      "TypeError",
    ]);
  });

  test("takes any lexer", () => {
    const messages = withBoth("%%\ns: a b;", (parser) => {
      parser.lexer = listLexer();
      return [["a", parser.symbols_.b], ["a"], ["a", "c"]]
        .map((tokens) => observe(parser, tokens))
        .map((each) => each.result ?? each.message);
    });
    expect(messages).toEqual([
      true,
      "Parse error on line NaN: Unexpected end of input",
      "Parse error on line NaN: Unexpected 'c'",
    ]);
  });

  test("reads a stack of tokens from its end", () => {
    const parse = (parser) => Object.assign(parser, { lexer: listLexer() }).parse([["b", "a"], "c"]);
    expect(withBoth("%%\ns: a b c;", parse, { "token-stack": true })).toBe(true);
    expect(withBoth("%options token-stack\n%%\ns: a b c;", parse)).toBe(true);
  });

  test("shows a wrapped performAction every reduction and location", () => {
    const seen = withBoth(SUM, (parser) => {
      const [log, { performAction }] = [[], parser];
      parser.performAction = function (...args) {
        log.push([parser.productions_[args[4]], this._$.first_column, args[5].length]);
        return performAction.apply(this, args);
      };
      parser.parse("1 + 2");
      return log;
    });
    expect(seen).toHaveLength(6);
  });

  test("reads the lookahead first, unless the state has one entry", () => {
    const lexer = "%lex\n%%\n. yy.note(yytext); return yytext;\n/lex\n%%\n";
    const order = (rules) =>
      withBoth(`${lexer}${rules}\nt: a { yy.note('t'); };`, (parser) => observe(parser, "ab").log.join(""));
    expect([order("s: t b;"), order("s: t b | t c;")]).toEqual(['["a"]["t"]["b"]', '["a"]["b"]["t"]']);
  });

  test("can be entered again from an action", () => {
    const grammar = SUM.replace("$$ = $2;", () => "$$ = yy.parser.parse($2 + '+' + $2);");
    expect(withBoth(grammar, (parser) => parser.parse("1 + (2) + 3"))).toBe(8);
  });

  test("does not copy its stack, however deep", () => {
    const stacks = new Set();
    const parser = loadScript(new Jison.Generator(SUM));
    const { performAction } = parser;
    parser.performAction = function (...args) {
      stacks.add(args[5]);
      return performAction.apply(this, args);
    };
    expect([parser.parse(`${"(".repeat(100_000)}7${")".repeat(100_000)}`), stacks.size]).toEqual([7, 1]);
  });
});

describe("the API", () => {
  test("a parser writes modules, with or without new", () => {
    const parser = Jison.Parser(SUM);
    expect(parser.parse("1 + 2")).toBe(3);
    const exports = {};
    new Function("require", "exports", parser.generate({ moduleMain: () => 5 }))({}, exports);
    expect([
      exports.parse("2 + 2"),
      new exports.Parser().parse("1"),
      exports.parser.parse("3"),
      exports.main(),
    ]).toEqual([4, 1, 3, 5]);
    expect(
      new Function("define", `return ${parser.generateAMDModule().replace(/^\/.*\n/gm, "")}`)((make) => make()).parse(
        "6",
      ),
    ).toBe(6);
    expect(
      new Function(`var app = {}; ${parser.generateModule({ moduleName: "app.sum" })} return app.sum;`)().parse("7"),
    ).toBe(7);
    expect(
      new Function(`${parser.generate({ moduleType: "js", moduleName: "no name" })} return parser;`)().parse("8"),
    ).toBe(8);
  });

  test("a lexer from jison-lex goes into the module", () => {
    const parser = new Jison.Parser({ bnf: { s: [["N", "return $1;"]] } });
    parser.lexer = new realJison.Generator(SUM.replace("return 'N'", 'return "N"')).lexer;
    expect(loadScript(parser).parse("12")).toBe("12");
  });

  test("warnings go to print, and errors are thrown", () => {
    printed.length = 0;
    expect(new Jison.Generator("%%\ns: s s | a;", { noDefaultResolve: true }).conflicts).toBe(1);
    expect(printed.map((text) => text.split("\n")[0])).toEqual([
      "grammar: warning: the option `noDefaultResolve` does not apply [-Wother]",
      "grammar: warning: 1 shift/reduce conflict [-Wconflicts-sr]",
    ]);
    expect(() => new Jison.Parser("%%\ns a;")).toThrow("grammar:2.3: error: expected `:` after `s`");
    expect(() => new Jison.Parser(undefined)).toThrow("a grammar must be a string or an object");
  });

  test("a small grammar's module is no larger than Jison's", () => {
    const [ours, real] = [new Jison.Generator(SUM), realGenerator(SUM)].map((each) => gzipSync(each.generate()).length);
    expect(ours).toBeLessThanOrEqual(real);
  });
});

describe("formats", () => {
  test("the source map leads to the grammar", () => {
    const { code, map } = generate(SUM, { fileName: "sum.jison", format: "esm", sourceMap: true });
    const origins = ["Number(yytext)", "+ $$[$0];", "return yy_.yytext"].map((piece) => {
      const lines = code.slice(0, code.indexOf(piece)).split("\n");
      const { originalLine, originalColumn } = new SourceMap(JSON.parse(map)).findEntry(
        lines.length - 1,
        lines.at(-1).length,
      );
      return SUM.split("\n")[originalLine].slice(originalColumn, originalColumn + 6);
    });
    expect(origins).toEqual(["Number", "+ $3; ", "return"]);
  });

  test("sloppy code keeps its meaning in an ES module, or is refused", () => {
    const sloppy = SUM.replace("Number(yytext)", "(total = require('node:path').basename('a/' + yytext))");
    expect(messagesOf(sloppy)).toEqual([]);
    expect(messagesOf(sloppy, { format: "esm" })).toEqual([
      "12.14 warning: `total` is never declared, so the module makes it a global",
      "12.22 warning: `require` ties this ES module to Node",
    ]);
    const cwd = scratch({ "g.mjs": generate(sloppy, { fileName: "g.jison", format: "esm" }).code });
    const script = 'import("./g.mjs").then((m) => console.log(m.parse("1+2"), m.default.parser === m.parser, total))';
    expect(succeed(process.execPath, ["-e", script], { cwd })).toBe("12 true 2\n");
    expect(messagesOf(SUM.replace("Number(yytext)", "010"), { format: "esm" })).toEqual([
      expect.stringMatching(/^12.13 error: the module would not load/),
    ]);
  });

  test("the declarations of each format compile, and type what they export", () => {
    const files = {};
    for (const [format, name] of [
      ["cjs", "a.d.cts"],
      ["esm", "b.d.mts"],
      ["ts", "c.mts"],
    ]) {
      const { code, declarations } = generate(SUM, { fileName: "sum.jison", format, declarations: true });
      files[name] = format === "ts" ? code : declarations;
    }
    const use = (name) => `import * as ${name[0]} from "./${name}";
      new ${name[0]}.Parser().parse("1");
      ${name[0]}.parser.parseError = (_, hash: ${name[0]}.ErrorHash) => hash.loc?.first_line;
      // @ts-expect-error
      ${name[0]}.parser.parser();`;
    const cwd = scratch({ ...files, "main.mts": ["a.cjs", "b.mjs", "c.mjs"].map(use).join("\n") });
    const tsc = [
      path.join(ROOT, "node_modules/typescript/bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "--lib",
      "es2020",
      "main.mts",
    ];
    expect(run(process.execPath, tsc, { cwd }).stdout).toBe("");
  });

  test("an option of the main runtime is refused", () => {
    expect(() => messagesOf(SUM, { define: { "parse.recovery": "repair" } })).toThrow(
      "`parse.recovery` does not apply to a Jison grammar",
    );
  });
});

describe("tsyacc jison", () => {
  const [, lexer, grammar] = SUM.split(/[%/]lex\b/);

  test("writes into the working folder, and the module can be run", () => {
    const cwd = scratch({ "src/sum.v2.jison": SUM, "package.json": "{}", "bad.txt": "1 +" });
    expect(tsyacc(["jison", "src/sum.v2.jison"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(run(process.execPath, ["sum.js", "bad.txt"], { cwd }).stderr).toContain("Expecting '(', 'N', got 'EOF'");
  });

  test("takes two files, and names the variable after the output", () => {
    const cwd = scratch({ "g.y": grammar, "g.l": lexer });
    tsyacc(["jison", "-m", "js", "g.y", "g.l", "--outfile=my-sum.parser.js", "-p", "slr"], { cwd });
    expect(
      new Function(`${fs.readFileSync(path.join(cwd, "my-sum.parser.js"), "utf8")}\nreturn mySum;`)().parse("1+1"),
    ).toBe(2);
  });

  test("reads standard input, and writes nothing after an error", () => {
    const { stdout } = tsyacc(["jison", "-j", "-m", "js"], { input: '{ "bnf": { "s": "a" } }' });
    expect(new Function(`${stdout}\nreturn parser;`)().terminals_).toEqual({ 2: "error", 4: "a" });
    const cwd = scratch({ "g.jison": "%%\ns: a { ) };" });
    expect([tsyacc(["jison", "g.jison"], { cwd }).status, fs.readdirSync(cwd)]).toEqual([1, ["g.jison"]]);
  });
});
