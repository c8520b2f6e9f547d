/** `YY_USER_ACTION` and `YY_USER_INIT`: macros in flex, and here functions that the scanner calls if there are any. */
import type { ts } from "ts-morph";
import type { ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { textOf, type Span } from "../../source/source-file.js";
import { typescript } from "../../support/compiler.js";
import { statementsOfBody } from "../code-facts.js";
import { returnsIn } from "../control-flow.js";
import type { ScannerCode } from "../model.js";
import type { ModuleScope } from "../module-scope.js";
import type { ParsedCode } from "../parse-code.js";
import { declaredAtTop } from "../scopes.js";

function definitionOf({ parent }: ts.Identifier): ts.Node {
  return typescript().isVariableDeclaration(parent) ? (parent.initializer ?? parent) : parent;
}

/** An import or a computed value may be one. */
function isPlainFunction(definition: ts.Node): boolean {
  const api = typescript();
  if (api.isFunctionLike(definition))
    return definition.parameters.every((each) => each.questionToken ?? each.initializer ?? each.dotDotDotToken);
  const isData = api.isLiteralExpression(definition) || /^(?:true|false|[[{])/.test(definition.getText());
  return !isData && !api.isClassLike(definition) && !api.isVariableDeclaration(definition);
}

function returnsValue(definition: ts.Node): boolean {
  const { body } = definition as Partial<ts.FunctionLikeDeclaration>;
  return body !== undefined && typescript().isBlock(body) && returnsIn(body.statements).some((each) => each.expression);
}

/** `allCode` is all that could call them, and `entry` the code before the first rule, which may declare them too. */
export function findHooks(
  scope: ModuleScope,
  entry: readonly ParsedCode[],
  allCode: readonly ParsedCode[],
  diagnostics: Diagnostics,
): ScannerCode["hooks"] {
  const locals = entry.flatMap((parsed) =>
    statementsOfBody(parsed)
      .flatMap(declaredAtTop)
      .map((identifier) => ({ identifier, span: parsed.spanOf(identifier) })),
  );
  const isHook = (name: string): boolean => {
    const declared = locals.find(({ identifier }) => identifier.text === name) ?? scope.values.get(name);
    if (!declared) return false;
    const { identifier, span } = declared;
    const passOver = (reason: string, help: string): boolean =>
      diagnostics.warn("other", span, `the scanner does not call \`${name}\`, since ${reason}`, { help }) ?? false;
    const isCall = ({ parent }: ts.Identifier): boolean =>
      typescript().isCallExpression(parent) && parent.expression.getText() === name;
    if (allCode.some(({ uses }) => uses.some((use) => use.name === name && isCall(use.node))))
      return passOver("your code does", "take those calls out, or give the function another name");
    if (!isPlainFunction(definitionOf(identifier)))
      return passOver("it is no function without parameters", `write \`function ${name}() { ... }\``);
    if (returnsValue(definitionOf(identifier)))
      diagnostics.warn("other", span, `what \`${name}\` returns is no token`, { help: "hand one over with `yyemit`" });
    diagnostics.warn("yacc", span, `POSIX Lex has no \`${name}\``);
    return true;
  };
  return { action: isHook("YY_USER_ACTION"), init: isHook("YY_USER_INIT") };
}

/** For code that --actions=tree or none drops, though the scanner runs. */
export function warnOfDroppedHooks(dropped: readonly Span[], help: string, diagnostics: Diagnostics): void {
  for (const span of dropped) {
    const definitions = /(?<=^[ \t]*#[ \t]*define[ \t]+|\b(?:function|const)[ \t]+)YY_USER_(?:ACTION|INIT)\b/gm;
    for (const { 0: name, index } of textOf(span).matchAll(definitions)) {
      const place = span.source.span(span.start + index, span.start + index + name.length);
      diagnostics.warn("other", place, `this \`${name}\` is dropped with the code around it, and never runs`, { help });
    }
  }
}

export function codeOutsideRules({ blocks, entryCode }: ScannerSpec): Span[] {
  return [...blocks.map(({ code }) => code.span), ...entryCode.map(({ span }) => span)];
}
