import { generate, type GenerateOptions } from "../../src/index.js";

export function reportsOf(grammar: string, reports: GenerateOptions["reports"], options: GenerateOptions = {}) {
  return generate(grammar, { actions: "none", fileName: "g.y", reports, ...options }).reports;
}

export const DANGLING_ELSE = `%token IF ELSE NUM "number" UNUSED
%nonassoc '<'
%left '+'
%%
stmt: IF expr stmt | IF expr stmt ELSE stmt | expr ';';
expr: expr '<' expr | expr '+' expr | NUM;
lost: NUM;
`;

export const MARKUP_NAMES =
  String.raw`"</script>" "<img src=x onerror=alert(1)>" "<!--<script>" "&amp;" "\"]\\N" "$&" "日本"`.match(
    /"(?:\\.|[^"])*"/g,
  )!;

/** Each of the names is the token of a conflict. */
export const MARKUP_GRAMMAR = `%%\ne: 'x' ${MARKUP_NAMES.map((name) => `| e ${name} e`).join(" ")};\n`;
