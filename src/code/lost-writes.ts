/** `yylloc` as a whole is a copy, so code that only changes what it is given changes nothing. */
import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import { typescript } from "../support/compiler.js";
import { functionNamed } from "./character-codes.js";
import { accessOn, isMutated, withWrappers } from "./code-facts.js";
import type { ModuleScope } from "./module-scope.js";
import type { NameUse } from "./parse-code.js";
import { forEachReference } from "./scopes.js";

/** The variable, or the parameter of a function of the user's, that gets the value. */
function receiverOf(value: ts.Node, scope: ModuleScope): ts.BindingName | undefined {
  const api = typescript();
  const { parent } = value;
  if (api.isVariableDeclaration(parent)) return parent.name;
  if (!api.isCallExpression(parent)) return undefined;
  const index = parent.arguments.indexOf(value as ts.Expression);
  return functionNamed(parent.expression.getText(), scope)?.parameters[index]?.name;
}

export function warnOfLostWrite({ node, span }: NameUse, scope: ModuleScope, diagnostics: Diagnostics): void {
  const receiver = receiverOf(withWrappers(node), scope);
  const owner = receiver && typescript().findAncestor(receiver, typescript().isFunctionLike);
  if (!owner) return;
  const uses: ts.Identifier[] = [];
  forEachReference(owner, (use, declarations) => declarations.at(-1) === receiver && uses.push(use));
  const changes = uses.filter((use) => isMutated(use));
  if (changes.length === 0 || !uses.every((use) => changes.includes(use) || accessOn(withWrappers(use)))) return;
  diagnostics.warn(
    "other",
    span,
    "this gives a copy of `yylloc`, so changing it does not change the token's location",
    {
      help: "assign to the fields of `yylloc` itself, which a function can name too",
    },
  );
}
