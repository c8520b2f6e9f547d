import type { GenerateOptions } from "../../src/index.js";
import { build } from "../support/parsers.js";

export const WORDS = String.raw`%option literals
%%
[a-z]+ return ID;
[0-9]+ { yylval = Number(yytext); return NUM; }
\"[^"\n]*\" return STR;
"#".*|"/*"([^*]|"*"+[^*/])*"*"+"/" ;
[ \n]+ ;`;

export const QUERIES = `%token <string> ID STR\n%token <number> NUM\n%%
script: separated_nonempty_list(';', query);
query: "select" separated_nonempty_list(',', column) "from" table ("where" test | "limit" NUM)?;
test: column ('<' | "<=" | "=>" | '/') (NUM | STR);
column: ID; table: ID;`;

/** A module with `complete`. Its `at` completes a text at its `|`, and gives the word and the tokens as one line. */
export function completer(grammar: string, scanner?: string, options: GenerateOptions = {}, globals = {}): any {
  const lexer = scanner === undefined ? undefined : { text: scanner };
  const module = build(`%define api.complete\n${grammar}`, { lexer, ...options }, globals);
  const at = (marked: string, ...others: unknown[]): string => {
    const text = marked.replace("|", "");
    const { start, end, candidates } = module.complete(text, marked.indexOf("|"), ...others);
    const place = start === end && start === marked.indexOf("|") ? "" : `[${text.slice(start, end)}] `;
    return place + candidates.map(({ token }: any) => token.replace("end of file", "$")).join(" ");
  };
  return { ...module, at };
}

/** One field of each candidate, by its token. */
export function fieldOf({ candidates }: any, field: "text" | "rules"): Record<string, unknown> {
  return Object.fromEntries(candidates.map((candidate: any) => [candidate.token, candidate[field]]));
}
