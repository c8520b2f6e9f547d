/** The functions through which the runtime calls the user's `yylex`, `yyerror` and `yyreport_syntax_error`. */
import type { ts } from "ts-morph";
import { pushTo } from "../support/lists.js";
import { typescript } from "../support/compiler.js";
import type { Declared } from "../code/module-scope.js";
import { codeOf, type ModulePlan } from "./plan.js";
import { stringLiteral } from "../source/text.js";
import type { UserCode } from "../code/user-code.js";
import { inputTokens } from "./write-tokens.js";
import type { ModuleWriter } from "./writer.js";

/** Nothing is known of a function that is imported. */
function declaredParameters({ identifier: { parent } }: Declared): readonly ts.ParameterDeclaration[] | undefined {
  const api = typescript();
  const candidate = api.isVariableDeclaration(parent) ? parent.initializer : parent;
  return candidate && api.isFunctionLike(candidate) ? candidate.parameters : undefined;
}

function parseArguments({ parameters }: UserCode): string[] {
  return parameters.parse.map(({ name }) => `yy.params.${name}`);
}

/** Bison's order is location, parameters, message; a `yyerror` that declares fewer gets the ones it has room for. */
function yyerrorArguments(declared: Declared, user: UserCode): string[] {
  const [location, message] = ["yyproblem.location!", "yyproblem.message"];
  const usual = [...parseArguments(user), message];
  const parameters = declaredParameters(declared);
  if (!parameters || parameters.length === usual.length) return usual;
  if (parameters.length < 2 || parameters[0].type?.getText() === "string")
    return [message, location].slice(0, parameters.length);
  return parameters.length === 2 ? [location, message] : [location, ...usual];
}

/** With a `%union`, `yylval` is a record of its members if the code treats it as one, as C does, or imports it. */
function isRecord({ names, types }: UserCode): boolean {
  const declared = names.scope.declared.get(names.declaredAs("yylval") ?? "");
  const isImported = declared !== undefined && typescript().isImportDeclaration(declared.statement);
  return types.hasUnion && (isImported || [...names.yylvalMembers].some((member) => types.members.has(member)));
}

function readValue(plan: ModulePlan, user: UserCode, yylval: string): string[] {
  if (!isRecord(user)) return [`    this.value = ${yylval};`];
  const codesOf = new Map<string, number[]>();
  for (const token of inputTokens(plan.grammar))
    if (token.tag) pushTo(codesOf, token.tag.text, codeOf(token, plan.settings));
  const cases = [...codesOf].map(
    ([member, codes]) =>
      `      ${codes.map((code) => `case ${code}:`).join(" ")} this.value = ${yylval}[${stringLiteral(member)}]; break;`,
  );
  return ["    switch (yycode) {", ...cases, "      default: this.value = undefined;", "    }"];
}

/** `yylval` and `yylloc`, unless the user's code declares them. They come before that code, which may set them. */
export function writeClassicVariables(writer: ModuleWriter, plan: ModulePlan, user: UserCode): void {
  const { names, types } = user;
  const hasYylval = names.isClassic && names.freeValues.has("yylval");
  if (!types.hasUnion && (hasYylval || names.freeTypes.has("YYSTYPE"))) {
    writer.typeAlias("YYSTYPE", types.ofAnyToken(inputTokens(plan.grammar), plan.settings.valueType !== undefined));
  }
  if (hasYylval) {
    const type = types.hasUnion && !isRecord(user) ? "YYSTYPE[keyof YYSTYPE]" : "YYSTYPE";
    writer.variable("yylval", `${isRecord(user) ? "{}" : "undefined as unknown"} as ${type}`, { isMutable: true });
  }
  if (names.isClassic && names.freeValues.has("yylloc")) {
    writer.variable("yylloc", "{ first_line: 1, first_column: 1, last_line: 1, last_column: 1, start: 0, end: 0 }", {
      type: "YYLocation",
      isMutable: true,
    });
  }
}

function writeClassicCallbacks(writer: ModuleWriter, plan: ModulePlan, user: UserCode): void {
  const { names, parameters } = user;
  const variable = (name: string): string | undefined =>
    names.declaredAs(name) ?? (names.freeValues.has(name) ? name : undefined);
  const [yylex, yylval, yylloc] = ["yylex", "yylval", "yylloc"].map(variable);
  const lexArguments = parameters.lex.map((_, index) => `yyarguments[${index}]`);
  const lexer = [
    "return {",
    `  lex(${lexArguments.length > 0 ? "...yyarguments" : ""}) {`,
    `    const yycode = ${yylex}(${lexArguments.join(", ")});`,
    ...(yylval ? readValue(plan, user, yylval) : []),
    ...(yylloc ? [`    this.location = ${yylloc};`] : []),
    "    return yycode;",
    "  },",
    "};",
  ];
  writer.function({
    name: "yyclassicLexer",
    parameters: {},
    returns: "YYLexer",
    body: names.isClassic ? lexer : ["return yyscanning;"],
  });

  const yyerror = names.declaredAs("yyerror");
  const report = yyerror
    ? `${yyerror}(${yyerrorArguments(names.scope.declared.get(yyerror)!, user).join(", ")});`
    : "(globalThis as { console?: { error(message: string): void } }).console?.error(yyproblem.message);";
  // A custom reporter that gives no message has done the reporting itself.
  const body = plan.features.customMessages ? ['if (yyproblem.message === "syntax error") return;', report] : [report];
  writer.function({
    name: "yyclassicReport",
    parameters: { yy: "YYParser", yyproblem: "YYParseError" },
    returns: "void",
    body,
  });
}

export function writeCallbacks(writer: ModuleWriter, plan: ModulePlan, user: UserCode): void {
  const { features } = plan;
  const { parameters, names } = user;
  if (features.lexParams) {
    const lexArguments = parameters.lex.map(({ name }) =>
      parameters.parse.some((each) => each.name === name) ? `yy.params.${name}` : name,
    );
    writer.function({
      name: "yylexWithParams",
      parameters: { yy: "YYParser" },
      returns: "number",
      body: [`return yy.lexer.lex(${lexArguments.join(", ")});`],
    });
  }
  if (features.customMessages) {
    const count = declaredParameters(names.scope.declared.get("yyreport_syntax_error")!)?.length;
    const body = [
      `return yyreport_syntax_error(${["yyproblem", ...parseArguments(user)].slice(0, count).join(", ")});`,
    ];
    writer.function({
      name: "yycustomMessage",
      parameters: { yy: "YYParser", yyproblem: "YYParseError" },
      returns: "unknown",
      body,
    });
  }
  if (features.classic) writeClassicCallbacks(writer, plan, user);
}
