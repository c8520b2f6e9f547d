import { expect, test } from "@jest/globals";
import { pair } from "../support/pairs.js";
import { diagnose } from "../support/parsers.js";

const HOOKS = `export const seen: string[] = [];
function YY_USER_ACTION() { seen.push(yytext); }
const YY_USER_INIT = () => { seen.push("init"); BEGIN(X); };`;
const scannerFaults = (text: string, warnings: string[] = []) => diagnose(text, { fileName: "s.l", warnings });

test.each(["keep", "tree"] as const)("the hooks run before the first match and each action: %s", (actions) => {
  const { parse, seen } = pair(
    "%%\ns: 'a' '+';",
    `%option literals\n%s X\n%%\n<X>" "+ ;\n<<EOF>> return 0;\n%%\n${HOOKS}`,
    {
      actions,
    },
  );
  parse("a  +");
  expect(seen).toEqual(["init", "a", "  ", "+"]);
});

test("a function that the code calls itself is not called again, and a warning says so", () => {
  const scanner = `%s X\n%%\na YY_USER_ACTION();\nb ;\n%%\n${HOOKS}`;
  const { createLexer, seen } = pair(undefined, scanner);
  createLexer("ab").lex();
  expect(seen).toEqual(["init", "a"]);
  expect(scannerFaults(scanner)).toMatch(/does not call `YY_USER_ACTION`, since your code does/);
});

test("no hook is passed over in silence", () => {
  const withCode = (code: string, warnings?: string[]) => scannerFaults(`%%\na ;\n%%\n${code}`, warnings);
  expect(withCode("function YY_USER_INIT() {}")).toBe("");
  expect(withCode("function YY_USER_INIT() {}", ["yacc"])).toMatch(/POSIX Lex has no `YY_USER_INIT`/);
  expect(withCode("const YY_USER_ACTION = 1;")).toMatch(/it is no function without parameters/);
  expect(withCode("function YY_USER_ACTION(n: number) {}")).toMatch(/it is no function without parameters/);
  expect(withCode("function YY_USER_ACTION() { return 1; }")).toMatch(/returns is no token/);
  const inTree = (epilogue: string, prologue: string) =>
    diagnose(`%%\ns: 'a';\n%%\n${epilogue}`, {
      actions: "tree",
      lexer: { text: `%{\n${prologue}\n%}\n%%\na return 'a';` },
    });
  expect(inTree("", "#define YY_USER_ACTION column += yyleng;")).toMatch(
    /2.9: warning: this `YY_USER_ACTION` is dropped/,
  );
  expect(inTree("function YY_USER_INIT() {}", "")).toMatch(/`YY_USER_INIT` is dropped/);
});

test("REJECT tries the other rules, then shorter matches, and no rule behind it is called dead", () => {
  const scanner = `%%\n[a-zé𝒳]+ { yyemit(WORD); REJECT; }\né𝒳 { if (yyleng > 9) REJECT; else return PAIR; }\nab/c { yymore(); REJECT }\n. return ONE;`;
  expect(scannerFaults(scanner, ["all"])).toBe("");
  const tokens = [...pair(undefined, scanner).createLexer("é𝒳a")].map(({ type, text }) => `${type} ${text}`);
  expect(tokens).toEqual(["WORD é𝒳a", "WORD é𝒳", "PAIR é𝒳", "WORD a", "ONE a"]);
});

test("a token or a function may still be called REJECT", () => {
  expect(pair("%token REJECT\n%%\ns: REJECT { $$ = 1; };", "%%\na return REJECT;").parse("a")).toBe(1);
  const own = pair(undefined, "%%\na REJECT();\n. return 1;\n%%\nfunction REJECT() {}");
  expect(own.createLexer("a").lex()).toBe(0);
});
