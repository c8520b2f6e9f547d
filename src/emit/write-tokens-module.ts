/**
 * The module of `-d`: what a separate lexer needs, without the parser. It takes only types from the grammar's code,
 * so it runs none of that code twice and cannot be part of an import cycle.
 */
import type { ts } from "ts-morph";
import type { GrammarSymbol } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { typescript } from "../support/compiler.js";
import { STANDARD_NAMES } from "../code/globals.js";
import type { Declared } from "../code/module-scope.js";
import { PLAIN_IDENTIFIER, type NameUse } from "../code/parse-code.js";
import type { ModulePlan } from "./plan.js";
import { joinTexts, text, type MappedCode, type Text } from "../source/text.js";
import type { UserCode } from "../code/user-code.js";
import { grammarConstants, publicNames, writeAliases } from "./write-exports.js";
import { lexParameters, writeBanner } from "./write-parser.js";
import { tokenConstants, tokenType, writeInputToken, writeTokenConstant, writeUnion } from "./write-tokens.js";
import { ModuleWriter, type ExportPlan } from "./writer.js";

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
  readonly copies = new Map<Declared, Text>();
  readonly freeTypes = new Set<string>();
  readonly #user: UserCode;
  readonly #diagnostics: Diagnostics;

  constructor(user: UserCode, diagnostics: Diagnostics) {
    this.#user = user;
    this.#diagnostics = diagnostics;
  }

  /** Returns false, and gathers nothing, if one of them is not just a type. */
  require(uses: readonly NameUse[]): boolean {
    const found = new Map<Declared, Text>();
    const pending = [...uses];
    for (const { name } of pending) {
      const declared = this.#user.names.scope.declared.get(name);
      if (!declared || found.has(declared)) continue;
      const copy = typeOnlyCopy(declared);
      if (!copy) {
        this.#diagnostics.warn(
          "other",
          declared.span,
          `the tokens module cannot see \`${name}\`, so the values that need it are \`unknown\` there`,
          {
            help: "move it to a module of its own, and import it",
          },
        );
        return false;
      }
      found.set(declared, copy);
      const isInside = ({ node }: { node: ts.Node }): boolean =>
        node.pos >= declared.statement.pos && node.end <= declared.statement.end;
      pending.push(...declared.block.parsed.uses.filter(isInside));
    }
    for (const [declared, copy] of found) this.copies.set(declared, copy);
    for (const { name } of pending) if (!this.#user.names.scope.declared.has(name)) this.freeTypes.add(name);
    return true;
  }
}

function isBindable(name: string): boolean {
  const api = typescript();
  const keyword = api.identifierToKeywordKind(api.factory.createIdentifier(name));
  return (
    PLAIN_IDENTIFIER.test(name) &&
    !STANDARD_NAMES.has(name) &&
    !/^yy/.test(name) &&
    !(keyword && keyword <= api.SyntaxKind.LastReservedWord)
  );
}

export function writeTokensModule(plan: ModulePlan, diagnostics: Diagnostics): MappedCode {
  const { grammar } = plan;
  const user = plan.settings.actions === "keep" ? plan.user : undefined;
  const dependencies = user && new TypeDependencies(user, diagnostics);
  const hasUnion = user?.types.hasUnion === true && dependencies!.require(user.types.union.flatMap(({ uses }) => uses));
  const visibleTags = new Map<string, boolean>();
  for (const { tag } of user && !user.types.hasUnion ? grammar.symbols.slice(0, grammar.tokenCount) : []) {
    if (tag && !visibleTags.has(tag.text))
      visibleTags.set(tag.text, dependencies!.require(user!.types.parsedTags.get(tag.text)!.uses));
  }
  const typeOf = (token: GrammarSymbol): Text =>
    !token.tag || hasUnion || visibleTags.get(token.tag.text) ? tokenType(plan, token) : ["unknown"];
  const parameters = (user?.parameters.lex ?? []).map((each) =>
    dependencies!.require(each.parsed.uses.filter(({ isType }) => isType)) ? each : { ...each, type: ["unknown"] },
  );

  const copies = [...(dependencies?.copies ?? [])];
  const writer = new ModuleWriter(copies.map(([{ identifier }]) => identifier.text));
  writeBanner(writer, [grammar.fileName]);
  if (copies.length > 0)
    writer.verbatim(
      joinTexts(
        copies.map(([, copy]) => copy),
        "\n",
      ),
    );
  writer.section("Tokens and types");
  writeTokenConstant(writer, tokenConstants(plan));
  writeInputToken(writer, plan, typeOf);
  if (hasUnion) writeUnion(writer, user);
  writer.template("token-types", {}, { lexParameters: writer.hold(lexParameters(parameters)) });
  const exported = publicNames(plan).filter(({ local }) => writer.names.has(local));
  writeAliases(writer, exported, new Map(), { freeValues: new Set(), freeTypes: dependencies?.freeTypes ?? new Set() });

  writer.section("Exports");
  const taken = new Set([
    ...writer.names,
    ...exported.map(({ name }) => name),
    ...copies.map(([{ identifier }]) => identifier.text),
  ]);
  const constants: ExportPlan[] = [];
  for (const [name, code] of grammarConstants(plan)) {
    if (!isBindable(name) || taken.has(name)) continue;
    writer.variable(name, String(code));
    constants.push({ local: name, name });
  }
  writer.exports([...exported, ...constants]);
  return writer.finish();
}
