/** The server declares the names of Yacc and Lex by itself. This holds it to the generator and the manual. */
import { expect, test } from "@jest/globals";
import { PairView } from "../../src/editor/view.js";
import { builtInsOf } from "../../src/editor/virtual/declarations.js";
import { generate } from "../../src/index.js";
import { read, ROOT } from "../support/system.js";

const ALL = "%define api.push-pull both\n%define api.complete\n%define parse.recovery repair\n%token-table\n";
const SCANNER = "%%\na return 'a';";
const OWN = /^(?:yyvalue(?:Of)?|yylocation|yyToken|yyCondition|YY(?:Node_.*|[A-Z][a-z]+(?:[A-Z][a-z]+)*))$/;

function declaredFor(grammar: string, scanner?: string): string[] {
  const { pair } = new PairView({
    grammar: { uri: "g.y", text: grammar },
    scanner: scanner ? { uri: "g.l", text: scanner } : undefined,
  });
  const names = [...builtInsOf(pair, new Set()).keys()].map((key) => key.replace("type ", ""));
  return names.filter((name) => !OWN.test(name));
}

function moduleOf(grammar: string, scanner?: string): string {
  const { code, diagnostics } = generate(grammar, { lexer: scanner ? { text: scanner, fileName: "g.l" } : undefined });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return code!;
}

function exportsOf(grammar: string, scanner?: string): string[] {
  const code = moduleOf(grammar, scanner);
  const listed = [...code.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
    list.match(/\w+(?=,|\s*$)/g)!,
  );
  return [
    ...listed,
    ...[...code.matchAll(/^export (?:const|type|function|class|interface) (\w+)/gm)].map(([, name]) => name),
  ];
}

test.each([
  ["%%\ns: 'a';", undefined],
  ["%define api.push-pull push\n%token-table\n%%\ns: 'a';", undefined],
  ["%define api.complete\n%%\ns: 'a';", SCANNER],
])("the exports are the module's: %j", (grammar, scanner) => {
  const possible = exportsOf(`${ALL}%%\ns: 'a' %node A;`, SCANNER);
  expect(possible).toEqual(expect.arrayContaining(["parse", "ParseOptions", "childrenOf"]));
  expect(declaredFor(`${ALL}%%\ns: 'a' %node A;`, SCANNER)).toEqual(expect.arrayContaining(possible));
  expect(new Set(declaredFor(grammar, scanner).filter((name) => possible.includes(name)))).toEqual(
    new Set(exportsOf(grammar, scanner)),
  );
});

test("every name in the manual is declared, but those that the user declares or cannot use", () => {
  const manual = ["grammar", "scanner", "api"].map((page) => read(ROOT, `docs/${page}.md`)).join("");
  const names = new Set(manual.match(/(?<=`)(?:(?:yy|YY)\w+|BEGIN|ECHO|REJECT|input|unput)\b/g));
  const declared = declaredFor(`${ALL}%%\ns: 'a';`, SCANNER);
  expect([...names].filter((name) => !declared.includes(name)).sort()).toEqual([
    ...["YY_USER_ACTION", "YY_USER_INIT", "yy_flush_buffer", "yy_scan_buffer", "yy_scan_bytes", "yyout"],
    ...["yyreport_syntax_error", "yytrace", "yywrap"],
  ]);
});

test("the generator gives a meaning to every name that is declared", () => {
  const inParser = declaredFor(`${ALL}%%\ns: 'a';`);
  const inScanner = declaredFor(`${ALL}%%\ns: 'a';`, SCANNER).filter((name) => !inParser.includes(name));
  const uses = (names: string[]) =>
    [...names, "yyunknown"].map((name) => `if (probe) ${name}${name === "yyin" ? ' = ""' : ""};`).join("\n");
  const isPrinters = (name: string) => name.startsWith("yyo");
  const code = moduleOf(
    `${ALL}%debug\n%printer { ${uses(inParser.filter(isPrinters))} } 'a'\n%%\ns: 'a' { let at: YYLTYPE; ${uses(inParser.filter((name) => !isPrinters(name)))} };`,
    `%%\na { ${uses(inScanner)} }`,
  );
  const untranslated = new Set(code.match(/(?<=if \(probe\) )[A-Za-z]\w*(?=;| = "")/g));
  const isDeclared = (name: string) =>
    new RegExp(`\\b(?:const|let|type|function|class|interface|as) ${name}\\b|[(,] ?${name}:`).test(code);
  expect([...untranslated].filter((name) => !isDeclared(name))).toEqual(["yyunknown"]);
});
