/** The functions through which the runtime calls the user's lexer, `yyerror` and `yyreport_syntax_error`. */
import type { ClassicLexer } from "../../code/model.js";
import { codeOf, inputTokens } from "../../grammar/tokens.js";
import { stringLiteral } from "../../source/literals.js";
import type { Text } from "../../source/text.js";
import { pushTo } from "../../support/lists.js";
import { indented, switchOn } from "../layout.js";
import { procedure, typeAlias, variable, type Statement } from "../statements.js";
import type { ModuleWriter } from "../writer.js";
import type { ParserPlan } from "./plan.js";
import { saveVariables } from "./save-variables.js";

const ON_ERROR = { yy: "YYParser", yyproblem: "YYParseError" };

/** `yylval` and `yylloc`, unless the user's code declares them. They come before that code, which may set them. */
export function writeClassicVariables(
  writer: ModuleWriter,
  { code: { topLevel, types, callbacks } }: ParserPlan,
): void {
  const { lexer } = callbacks;
  const hasUnion = types.union.length > 0;
  const hasYylval = lexer !== undefined && topLevel.freeValues.has("yylval");
  if (!hasUnion && (hasYylval || topLevel.freeTypes.has("YYSTYPE"))) {
    writer.offer({ YYSTYPE: () => typeAlias(types.ofAnyToken) });
    writer.keep({ names: ["YYSTYPE"], members: [] });
  }
  if (hasYylval) {
    const type = hasUnion && !lexer.isRecord ? "YYSTYPE[keyof YYSTYPE]" : "YYSTYPE";
    writer.write(
      variable(`${lexer.isRecord ? "{}" : "undefined as unknown"} as ${type}`, { isMutable: true }),
      "yylval",
    );
  }
  if (lexer && topLevel.freeValues.has("yylloc")) {
    const start = "{ first_line: 1, first_column: 1, last_line: 1, last_column: 1, start: 0, end: 0 }";
    writer.write(variable(start, { type: "YYLocation", isMutable: true }), "yylloc");
  }
}

function readValue({ grammar, settings }: ParserPlan, { yylval, isRecord }: ClassicLexer): (Text | string)[] {
  if (!yylval) return [];
  if (!isRecord) return [`this.value = ${yylval};`];
  const labelsOf = new Map<string, string[]>();
  for (const token of inputTokens(grammar))
    if (token.tag) pushTo(labelsOf, token.tag.text, `case ${codeOf(token, settings)}:`);
  const cases = [...labelsOf].map(
    ([member, labels]) => `${labels.join(" ")} this.value = ${yylval}[${stringLiteral(member)}]; break;`,
  );
  return switchOn("yycode", [...cases, "default: this.value = undefined;"]);
}

function classicLexer(plan: ParserPlan): Statement {
  const { lexer } = plan.code.callbacks;
  if (!lexer) return procedure({}, "YYLexer", ["return yyclassicScanner();"]);
  const lexArguments = plan.code.parameters.lex.map((_, index) => `yyarguments[${index}]`);
  const lex = [
    `const yycode = ${lexer.yylex}(${lexArguments.join(", ")});`,
    ...readValue(plan, lexer),
    ...(lexer.yylloc ? [`this.location = ${lexer.yylloc};`] : []),
    "return yycode;",
  ];
  const method = [`lex(${lexArguments.length > 0 ? "...yyarguments" : ""}) {`, ...indented(lex), "},"];
  return procedure({}, "YYLexer", ["return {", ...indented(method), "};"]);
}

function classicReport({ settings, code }: ParserPlan): Statement {
  const onConsole = "(globalThis as { console?: { error(message: string): void } }).console?.error(yyproblem.message)";
  // A custom reporter that gives no message has done the reporting itself.
  const skip = settings.errorStyle === "custom" ? ['if (yyproblem.message === "syntax error") return;'] : [];
  return procedure(ON_ERROR, "void", [...skip, `${code.callbacks.reportCall ?? onConsole};`]);
}

export function offerCallbacks(writer: ModuleWriter, plan: ParserPlan): void {
  const { parameters, callbacks } = plan.code;
  const lexArguments = parameters.lex.map(({ name }) =>
    parameters.parse.some((each) => each.name === name) ? `yy.params.${name}` : name,
  );
  writer.offer({
    yycallLexer: () => procedure({ yy: "YYParser" }, "number", [`return yy.lexer.lex(${lexArguments.join(", ")});`]),
    yycustomMessage: () => procedure(ON_ERROR, "unknown", [`return ${callbacks.customMessageCall};`]),
    yysaveVariables: () => saveVariables(plan),
    yyclassicLexer: () => classicLexer(plan),
    yyclassicReport: () => classicReport(plan),
  });
}
