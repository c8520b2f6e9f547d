/** Whenever a damaged grammar or scanner gives no error, its module loads. MUTANTS=1000 tries more of them. */
import { createRequire } from "node:module";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { generate, type GenerateOptions } from "../../src/index.js";
import { loadErrors, type JavaScript } from "../support/loading.js";

const { ts } = createRequire(import.meta.url)("ts-morph");

// Each § is a place for a statement.
const GRAMMAR = `%code top { § }
%{
import { join } from "node:path";
let total = 0; §
%}
%token <number> NUM
%token Number ID
%type <number> sum item
%parse-param { scale: number }
%initial-action { § total = 0; }
%destructor { § total -= $$; } item
%%
sum: item | sum '+' item[right] { § $$ = $1 + $right; § } | sum { § } ID list(Number) | error { yyerrok; § $$ = 0; } ;
item: NUM sign { if ($1 > 9) { § YYERROR; } for (const each of [1]) { § total += each; } $$ = $1 * scale / @1.end; } ;
%inline sign: '!' { § } | '?' ;
%%
export function describe(name: string): string { § return join(name, \`\${total}\`); } §
`;
const SCANNER = `%top{ § }
%{
let depth = 0; §
%}
%x COMMENT
%%
  let skipped = 0; §
[0-9]+ { § yylval = Number(yytext); return NUM; }
[a-z]+ § return yytext === "n" ? Number : ID;
"(" { depth++; BEGIN(COMMENT); § }
<COMMENT>")" { if (--depth === 0) BEGIN INITIAL; § }
" " { skipped++; § }
. return yytext;
%%
function reset(): void { § depth = 0; } §
`;

const NAMES =
  `a a a total depth skipped scale join describe NUM Number Object Symbol parse Token module exports require yy yyrule
  yyvalues yytext yylval yychar yyerror yyerrok yyparse yydrive YYACCEPT YY_NULL BEGIN ECHO input INITIAL $$ $1 arguments
  eval await yield let static of async undefined`.split(/\s+/);
/** Each # is a name. */
const STATEMENTS =
  `let #; ¦ var #; ¦ var # = 1, { # } = {}; ¦ const # = 1; ¦ const #; ¦ { var #: number = 1 } ¦ for (var # of []); ¦
  function #() {} ¦ class # {} ¦ enum # { A } ¦ interface # {} ¦ type # = 1; ¦ declare const #: 1; ¦ namespace # { export let a; } ¦
  import # from "node:os"; ¦ import { EOL as # } from "node:os"; ¦ import type # from "node:os"; ¦ export { # }; ¦
  export { total as # }; ¦ export let #; ¦ export default 1; ¦ export * as # from "node:os"; ¦ # = 1; ¦ #++; ¦ ({ # } = {}); ¦
  delete #; ¦ #: for (;;) break #; ¦ break; ¦ continue; ¦ break #; ¦ continue #; ¦ return; ¦ return #, 1; ¦ await 1; ¦ yield 1; ¦
  import.meta; ¦ new.target; ¦ super.a; ¦ (#, #) => 1; ¦ try {} catch (#) { let #; } ¦ /(?<a>.)\\k<b>/; ¦ /}'/.test(""); ¦
  ({}) / # / 2; ¦ (class { #p; #p; }); ¦ (class { constructor(private #: 1) {} }); ¦ (class { p = # }); ¦ ({ # = 1 }); ¦ 1 ?? 2 || 3; ¦
  if (1) ¦ if (1) let #; ¦ using # = null; ¦ async () => { await #; }; ¦ (# as any) = 1; ¦ let b: typeof #; ¦ // note`.split(
    /\s*¦\s*/,
  );
const PIECES = [
  ...NAMES,
  ..."{}()[];,.:=/'`\"\n<>!?*@#\\",
  "%%",
  "%glr-parser\n",
  "%locations\n",
  "export",
  "async",
  "=>",
];

const index = fc.nat({ max: 9999 });
const mutation = fc.record({
  isInScanner: fc.boolean(),
  kind: fc.constantFrom("statement", "statement", "statement", "insert", "replace", "delete", "rename"),
  at: index,
  choice: index,
  names: fc.tuple(index, index),
});
type Mutation = typeof mutation extends fc.Arbitrary<infer Value> ? Value : never;

function mutate(text: string, { kind, at, choice, names }: Mutation): string {
  const pick = <Each>(all: readonly Each[], number: number): Each => all[number % all.length];
  let count = 0;
  const name = (): string => pick(NAMES, pick(names, count++));
  const places = [...text.matchAll(kind === "statement" ? /§/g : kind === "rename" ? /\w+/g : /[\w$]+|[^\s§]/g)];
  const { 0: old, index: start } = pick(places, at);
  if (kind === "rename") return text.replace(new RegExp(`\\b${old}\\b`, "g"), name().replaceAll("$", "$$$$"));
  const added = kind === "statement" ? pick(STATEMENTS, choice).replace(/#(?!p)/g, name) : pick(PIECES, choice);
  const replacement = { statement: `${added} §`, insert: `${added} ${old}`, replace: added, delete: "" }[kind];
  return text.slice(0, start) + replacement + text.slice(start + old.length);
}

function inputOf(setUp: "grammar" | "scanner" | "both", mutations: readonly Mutation[]): [string, GenerateOptions] {
  const damaged = (text: string, isScanner: boolean): string =>
    mutations
      .filter(({ isInScanner }) => setUp !== "both" || isInScanner === isScanner)
      .reduce(mutate, text)
      .replaceAll("§", "");
  if (setUp === "scanner") return [damaged(SCANNER, true), { fileName: "g.l" }];
  return [damaged(GRAMMAR, false), setUp === "both" ? { lexer: { text: damaged(SCANNER, true) } } : {}];
}

/** TypeScript is compiled as a project would, with its classes left as they are. */
function asJavaScript(code: string, format: "ts" | "esm" | "cjs"): JavaScript {
  if (format !== "ts") return { code, format };
  const compilerOptions = { target: "es2022", module: "esnext" };
  const { outputText, diagnostics } = ts.transpileModule(code, { compilerOptions, reportDiagnostics: true });
  return { code: diagnostics.length > 0 ? "this does not compile" : outputText, format: "esm" };
}

test.each(["ts", "esm", "cjs"] as const)(
  "a mutant gives an error or a %s module that loads",
  (format) => {
    const numRuns = Number(process.env.MUTANTS ?? 50);
    const mutants = fc.tuple(
      fc.constantFrom("grammar", "scanner", "both"),
      fc.array(mutation, { minLength: 1, maxLength: 2 }),
    );
    const inputs = fc
      .sample(mutants, { seed: format.charCodeAt(0), numRuns, unbiased: true })
      .map((each) => inputOf(...each));
    const made = [inputOf("both", []), ...inputs].flatMap(([text, options]) => {
      const { code, diagnostics } = generate(text, { ...options, format });
      expect(code === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
      return code ? [{ source: text + (options.lexer?.text ?? ""), module: asJavaScript(code, format) }] : [];
    });
    expect(made.length).toBeGreaterThan(numRuns / 5);
    expect(made.length).toBeLessThan(numRuns * 0.9);

    const errors = loadErrors(made.map(({ module }) => module));
    expect(errors[0]).toBe("");
    const pristine = new Set(`${GRAMMAR}${SCANNER}`.replaceAll("§", "").split("\n"));
    const failures = made.flatMap(({ source }, index) =>
      errors[index] ? [[errors[index], ...source.split("\n").filter((line) => !pristine.has(line))].join(" ⏎ ")] : [],
    );
    // A mutant may import what does not exist, or its top-level statements throw when they run.
    const atRunTime = /^(?:ReferenceError|TypeError|Error\b|SyntaxError: The requested module)/;
    expect(failures.filter((failure) => !atRunTime.test(failure))).toEqual([]);
  },
  3_600_000,
);
