/** Checks that the user's code has the functions and variables that the grammar's directives name. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { ParameterLists } from "./model.js";
import type { ModuleScope } from "./module-scope.js";
import type { Sources } from "./sources.js";

export function checkProtocols(
  { file, grammar, settings }: Sources,
  { declared }: ModuleScope,
  parameters: ParameterLists,
  diagnostics: Diagnostics,
): void {
  for (const { name, span } of parameters.lex) {
    if (parameters.parse.some((each) => each.name === name) || declared.has(name)) continue;
    diagnostics.error(span, `the parser has no \`${name}\` to pass to the lexer`, {
      help: "declare it with `%param`, so that `parse` takes it too",
    });
  }
  for (const { merge } of settings.isGlr ? grammar.rules : []) {
    if (!merge || declared.has(merge.text)) continue;
    diagnostics.error(merge.span, `the grammar's code has no \`${merge.text}\``, {
      help: "declare a function that takes the values of two readings and returns one",
    });
  }
  if (settings.errorStyle === "custom" && !declared.has("yyreport_syntax_error")) {
    const definition = file.entries.find((entry) => entry.kind === "define" && entry.variable === "parse.error");
    diagnostics.error(
      definition?.kind === "define" ? definition.span : file.name,
      "`parse.error custom` needs a function `yyreport_syntax_error`",
      { help: "declare `function yyreport_syntax_error(error: ParseError): string`, which returns the message" },
    );
  }
}
