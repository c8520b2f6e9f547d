/** How the runtime is to call the user's `yylex`, `yyerror` and `yyreport_syntax_error`. */
import type { ts } from "ts-morph";
import { typescript } from "../support/compiler.js";
import { memberAccess } from "./code-facts.js";
import type { Callbacks, ClassicLexer, Parameter } from "./model.js";
import type { Declared } from "./module-scope.js";
import type { Names } from "./names.js";
import type { ParsedCode } from "./parse-code.js";
import type { ValueTypes } from "./value-types.js";

/** Nothing is known of a function that is imported. */
function declaredParameters({ identifier: { parent } }: Declared): readonly ts.ParameterDeclaration[] | undefined {
  const api = typescript();
  const candidate = api.isVariableDeclaration(parent) ? parent.initializer : parent;
  return candidate && api.isFunctionLike(candidate) ? candidate.parameters : undefined;
}

/** Bison's order is location, parameters, message; a `yyerror` that declares fewer gets the ones it has room for. */
function yyerrorArguments(declared: Declared, parseArguments: readonly string[]): string[] {
  const [location, message] = ["yyproblem.location!", "yyproblem.message"];
  const usual = [...parseArguments, message];
  const parameters = declaredParameters(declared);
  if (!parameters || parameters.length === usual.length) return usual;
  if (parameters.length < 2 || parameters[0].type?.getText() === "string")
    return [message, location].slice(0, parameters.length);
  return parameters.length === 2 ? [location, message] : [location, ...usual];
}

/** With a `%union`, `yylval` is a record of its members if the code treats it as one, as C does, or imports it. */
function isRecord(names: Names, types: ValueTypes, code: readonly ParsedCode[]): boolean {
  if (!types.hasUnion) return false;
  const declared = names.scope.declared.get(names.declaredAs("yylval") ?? "");
  if (declared && typescript().isImportDeclaration(declared.statement)) return true;
  return code.some(({ uses }) =>
    uses.some(
      (use) => names.unprefixed(use.name) === "yylval" && types.members.has(memberAccess(use)?.name.text ?? ""),
    ),
  );
}

function isConstant({ scope }: Names, name: string): boolean {
  const { isVariableStatement, NodeFlags } = typescript();
  const statement = scope.declared.get(name)?.statement;
  if (!statement) return false;
  return !isVariableStatement(statement) || (statement.declarationList.flags & NodeFlags.Const) !== 0;
}

export function classicLexerOf(
  names: Names,
  types: ValueTypes,
  code: readonly ParsedCode[],
  freeValues: ReadonlySet<string>,
): ClassicLexer | undefined {
  const yylex = names.declaredAs("yylex");
  if (!yylex) return undefined;
  const variable = (name: string): string | undefined =>
    names.declaredAs(name) ?? (freeValues.has(name) ? name : undefined);
  const [yylval, yylloc] = [variable("yylval"), variable("yylloc")];
  const constants = new Set([yylval ?? [], yylloc ?? []].flat().filter((name) => isConstant(names, name)));
  return { yylex, yylval, yylloc, isRecord: isRecord(names, types, code), constants };
}

export function errorCallsOf(names: Names, parameters: readonly Parameter[]): Omit<Callbacks, "lexer"> {
  const { declared } = names.scope;
  const parseArguments = parameters.map(({ name }) => `yy.params.${name}`);
  const yyerror = names.declaredAs("yyerror");
  const custom = declared.get("yyreport_syntax_error");
  const customArguments = custom && ["yyproblem", ...parseArguments].slice(0, declaredParameters(custom)?.length);
  return {
    reportCall: yyerror && `${yyerror}(${yyerrorArguments(declared.get(yyerror)!, parseArguments).join(", ")})`,
    customMessageCall: customArguments && `yyreport_syntax_error(${customArguments.join(", ")})`,
  };
}
