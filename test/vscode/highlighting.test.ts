/** The TextMate grammars, run by VS Code's own engine with its TypeScript grammar. */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import type * as Oniguruma from "vscode-oniguruma";
import type * as TextMate from "vscode-textmate";
import { read, ROOT } from "../support/system.js";

const require = createRequire(import.meta.url);
const oniguruma: typeof Oniguruma = require("vscode-oniguruma");
const textmate: typeof TextMate = require("vscode-textmate");

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(
      scope === "source.ts"
        ? read(ROOT, "node_modules/tm-grammars/grammars/typescript.json")
        : read(ROOT, `templates/vscode/syntaxes/${scope.slice("source.".length)}.tmLanguage.json`),
    ),
});

/** The scopes of each character. */
async function scopesOf(language: string, text: string): Promise<string[]> {
  const grammar = (await registry.loadGrammar(`source.${language}`))!;
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from({ length: line.length + 1 }, (_, at) =>
      tokens.findLast(({ startIndex }) => startIndex <= at)!.scopes.join(" "),
    );
  });
}

/** In `marked`, `«text§scope»` says that the innermost scope of all of `text` begins so. */
async function check(language: string, marked: string): Promise<void> {
  const MARK = /«([^§]*)§([^»]*)»/g;
  const scopes = await scopesOf(language, marked.replace(MARK, "$1"));
  const found = marked.replace(MARK, (_, text: string, scope: string, index: number) => {
    const start = marked.slice(0, index).replace(MARK, "$1").length;
    const innermost = scopes.slice(start, start + text.length).map((each) => each.split(" ").at(-1)!);
    return `«${text}§${innermost.find((each) => !each.startsWith(scope)) ?? scope}»`;
  });
  expect(found).toBe(marked);
}

const NEXT_RULE = "\n«next§entity.name.function.rule»: «'x'§string.quoted.single.yacc»;";

describe("yacc", () => {
  test.each([
    `«%token§keyword.other» «<Map<string, () => A>>§entity.name.type» «NUM§variable.other.constant» «3§constant.numeric» «"{"§string» «/* { */§comment»`,
    `%define «api.pure§support» full\n%union { n: «number§support.type.primitive.ts» }\n%param {a: A} {b: «string§support.type»}\n«%left§keyword» A`,
    `%{\n«const§storage.type.ts» a = "«%}§string»";\nlet b = 1\n«%}§punctuation.section.embedded.end»\n«%token§keyword.other» A`,
    `%{ «let§storage.type.ts» a = 1 %} «%token§keyword.other» A\n%{\n«let§storage.type.ts» b %}\n«%type§keyword.other» a`,
    `«%%§keyword.control»\n«expr§entity.name.function.rule»\n  : «list§entity.name.function.reusable»(a)«*§keyword.operator»[«l§variable.parameter»] %node «N§entity.name.type» | «error§constant» «%empty§constant»`,
    `%%\na: b { f("«}§string»", '«{§string»', /«}§string.regexp»/, \`«}§string»\`) /* «}§comment» */ } «c§variable.other.symbol»`,
    `%%\na: b { «$$§variable.language.ref» = [«$1§variable.language.ref», ...«$<T[]>2§variable.language.ref», «@$§variable.language.ref», «$[a.b]§variable.language.ref»] }`,
    `%%\na: b { f("«$1§string»", \`«$1§string» \${«@1§variable.language.ref»}\`, x.«$1§variable.other.property», $1 «/§keyword.operator» 2) // «$1 }§comment»\n}`,
    `%%\na: b { let x = $1 as T } %?{ «$1§variable.language.ref» > 0 } { if (x) { «return§keyword.control» } }`,
  ])("%s", (marked) => check("yacc", marked + NEXT_RULE));

  test("the epilogue is TypeScript", () => check("yacc", "%%\na: ;\n%%\n«function§storage.type.function.ts» f() {}"));
});

describe("lex", () => {
  test.each([
    `«%x§keyword» «S§entity.name.type»\n%option «literals§support»\n«D§entity.name.function» «[0-9 ]§constant.other»«+§keyword» «/* c */§comment»\n%%`,
    `%top{\n«import§keyword.control.import.ts» a from "a"\n}\n%{\nlet a = 1\n%}\n  «let§storage.type.ts» b\n«%%§keyword.control»\n  «let§storage.type.ts» c = 1`,
    `%%\n«{D}§variable.other.definition»«"{ "§string.quoted»«\\ §constant.character»  «return§keyword.control.flow.ts» '«{§string»'`,
    `%%\na  let x = y as T\nb  «|§keyword.operator.shared»\n«[ \\t]§constant.other» /* «{§comment» */\n(?x: a «b§string.regexp» )  ;`,
    `%%\na  {\n«return§keyword.control.flow.ts» "}"\n}  // «c§comment»\nb  if (x) {\n«return§keyword.control.flow.ts»\n}\nc %{ «return§keyword.control» %}`,
    `%%\n<«S§entity.name.type»,T>{\n  «a§string.regexp»  «return§keyword.control» A\n  «/* c */§comment»\n  <U>{\n    «"}"§string.quoted» { f() }\n  }\n  «<<EOF>>§constant.language» ;\n«}§punctuation.section.scope.end»\n  // «c§comment»`,
    `%%\n<S>\n{\n  «a§string.regexp» ;\n«}§punctuation.section.scope.end»\n<«S§entity.name.type»>«{D}§variable.other.definition» ;\n<S>«<<EOF>>§constant.language» ;`,
  ])("%s", (marked) =>
    check(
      "lex",
      `${marked}\n«next§string.regexp.lex»  «return§keyword.control.flow.ts» A;\n%%\n«const§storage.type.ts» z = 1`,
    ),
  );
});

test("jison", () =>
  check(
    "jison",
    `%lex\n%%\n«"{"§string.quoted.double.lex»  «return§keyword.control» 'A'\n«/lex§keyword.control»\n«%left§keyword.other» '+'\n%%
a: b -> «$1§variable.language.ref» + 1\n | c {{ «$$§variable.language.ref» = 1 }} ;${NEXT_RULE}`,
  ));

test("in the examples, what looks like a rule's head or a directive is not taken for code", async () => {
  for (const name of ["calc/calc.y", "lang/lang.y", "json/json.y"]) {
    const text = read(path.join(ROOT, "examples", name));
    const scopes = await scopesOf("yacc", text);
    const starts = [...text.matchAll(/^(?:%\w|%%|\w+$|\w+:)/gm)];
    expect(starts.filter(({ index }) => scopes[index].includes("meta.embedded")).map(String)).toEqual([]);
  }
});
