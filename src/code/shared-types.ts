/** Finds the types that the tokens module needs. It takes nothing else, so it runs none of the grammar's code twice. */
import type { ts } from "ts-morph";
import { tokensOf, type Grammar } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { text, type Text } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import type { SharedTypes } from "./model.js";
import type { Declared, ModuleScope } from "./module-scope.js";
import type { ParsedParameter } from "./parameters.js";
import type { NameUse } from "./parse-code.js";
import type { ValueTypes } from "./value-types.js";

function typeOnlyCopy({ statement, identifier, block: { parsed } }: Declared): Text | undefined {
  const api = typescript();
  if (api.isInterfaceDeclaration(statement) || api.isTypeAliasDeclaration(statement)) return [parsed.spanOf(statement)];
  if (!api.isImportDeclaration(statement)) return undefined;
  const { parent } = identifier;
  const original = api.isImportSpecifier(parent) && parent.propertyName ? `${parent.propertyName.getText()} as ` : "";
  const clause = api.isImportSpecifier(parent)
    ? `{ ${original}${identifier.text} }`
    : `${api.isNamespaceImport(parent) ? "* as " : ""}${identifier.text}`;
  return text`import type ${clause} from ${parsed.spanOf(statement.moduleSpecifier)};`;
}

/** Gathers the declarations that types depend on. */
class TypeDependencies {
  readonly declarations = new Map<string, Text>();
  readonly freeTypes = new Set<string>();
  readonly #scope: ModuleScope;
  readonly #diagnostics: Diagnostics;

  constructor(scope: ModuleScope, diagnostics: Diagnostics) {
    this.#scope = scope;
    this.#diagnostics = diagnostics;
  }

  /** Returns false, and gathers nothing, if one of them is not just a type. */
  require(uses: readonly NameUse[]): boolean {
    const found = new Map<string, Text>();
    const pending = [...uses];
    for (const { name } of pending) {
      const declared = this.#scope.declared.get(name);
      if (!declared || found.has(name)) continue;
      const copy = typeOnlyCopy(declared);
      if (!copy) {
        const message = `the tokens module cannot see \`${name}\`, so the values that need it are \`unknown\` there`;
        this.#diagnostics.warn("other", declared.span, message, {
          help: "move it to a module of its own, and import it",
        });
        return false;
      }
      found.set(name, copy);
      const isInside = ({ node }: { node: ts.Node }): boolean =>
        node.pos >= declared.statement.pos && node.end <= declared.statement.end;
      pending.push(...declared.block.parsed.uses.filter(isInside));
    }
    for (const [name, copy] of found) this.declarations.set(name, copy);
    for (const { name } of pending) if (!this.#scope.declared.has(name)) this.freeTypes.add(name);
    return true;
  }
}

export function findSharedTypes(
  grammar: Grammar,
  scope: ModuleScope,
  types: ValueTypes,
  lexParameters: readonly ParsedParameter[],
  diagnostics: Diagnostics,
): SharedTypes {
  const dependencies = new TypeDependencies(scope, diagnostics);
  const hasUnion = types.hasUnion && dependencies.require(types.parsedUnion.flatMap(({ uses }) => uses));
  const tags = new Set(types.hasUnion ? [] : tokensOf(grammar).flatMap(({ tag }) => tag?.text ?? []));
  const visibleTags = new Set([...tags].filter((tag) => dependencies.require(types.parsedTags.get(tag)!.uses)));
  return {
    declarations: dependencies.declarations,
    freeTypes: dependencies.freeTypes,
    union: hasUnion ? types.union : [],
    lexParameters: lexParameters.map((each) =>
      dependencies.require(each.parsed.uses.filter(({ isType }) => isType)) ? each : { ...each, type: ["unknown"] },
    ),
    ofToken: (token) =>
      !token.tag || hasUnion || visibleTags.has(token.tag.text) ? types.ofToken(token) : ["unknown"],
  };
}
