/** The types of the nodes, and of the nonterminals that only make nodes or pass values on. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import { components } from "../support/digraph.js";
import { pushTo } from "../support/lists.js";
import type { Alternative, NodeField, NodeKind, NodeTypes, SymbolElement, SymbolName } from "../syntax/tree.js";
import { symbolsOf } from "./inline.js";
import type { InstanceTypes } from "./instance-types.js";
import { isError, recipeOf, withRecipe } from "./recipes.js";
import { membersOf, unionOf } from "./unions.js";

export interface OwnedRules {
  readonly name: SymbolName;
  readonly alternatives: readonly Alternative[];
}

export function withoutErrorValue(alternative: Alternative): Alternative {
  const { elements, span } = alternative;
  const passesError = elements.at(-1)?.kind === "symbol" && isError(elements[0]);
  return passesError ? withRecipe(alternative, { kind: "parts", parts: [] }, span) : alternative;
}

/** Aliases that pass values on to each other are one type, which TypeScript lets only one of them spell out. */
function withoutCycles(written: ReadonlyMap<string, readonly string[]>): Map<string, readonly string[]> {
  const names = [...written.keys()];
  const indices = new Map(names.map((name, index) => [name, index]));
  const edges = names.map((name) => written.get(name)!.flatMap((member) => indices.get(member) ?? []));
  const { order, component } = components(edges, names.length);
  const aliases = new Map<string, string[]>();
  for (const index of order) {
    const leader = names[order[component[index]]];
    aliases.set(names[index], leader === names[index] ? [] : [leader]);
    for (const member of written.get(names[index])!)
      if (component[indices.get(member) ?? -1] !== component[index]) aliases.get(leader)!.push(member);
  }
  return aliases;
}

class NodeTyper {
  readonly #types: InstanceTypes;
  readonly #diagnostics: Diagnostics;
  /** The types that say nothing of a value. */
  readonly #blank: Set<string>;
  /** Each comes after the aliases among its members. */
  readonly aliases: ReadonlyMap<string, readonly string[]>;

  constructor(rules: readonly OwnedRules[], types: InstanceTypes, diagnostics: Diagnostics) {
    this.#types = types;
    this.#diagnostics = diagnostics;
    const written = new Map<string, string[]>();
    for (const { name, alternatives } of rules) {
      const alias = types.aliasOf(name);
      for (const alternative of alias ? alternatives : [])
        for (const member of membersOf(types.madeBy(alternative))) pushTo(written, alias!, member);
    }
    this.aliases = withoutCycles(written);
    this.#blank = new Set(["undefined", "any", "unknown"]);
    for (const [alias, members] of this.aliases)
      if (members.every((member) => this.#blank.has(member))) this.#blank.add(alias);
  }

  #isUntyped({ name }: SymbolElement): boolean {
    const alias = this.#types.aliasOf(name);
    return alias ? this.#blank.has(alias) : this.#types.lacksType(name);
  }

  #isAlwaysEmpty({ name }: SymbolElement): boolean {
    return this.aliases.get(this.#types.aliasOf(name) ?? "")?.join() === "undefined";
  }

  warnOfUntypedAlternatives({ name, alternatives }: OwnedRules): void {
    const alias = this.#types.aliasOf(name);
    for (const alternative of alias ? alternatives : []) {
      const [first, ...others] = symbolsOf(alternative);
      if (!first || recipeOf(alternative) || !this.#isUntyped(first)) continue;
      if (this.#blank.has(alias!) && others.every((other) => this.#isUntyped(other))) continue;
      const symbols = [first, ...others].map((each) => each.name.spelling).join(" ");
      this.#diagnostics.warn(
        "other",
        alternative.span,
        `with no action, this gives the value of \`${first.name.spelling}\`, which has no type`,
        { help: `add a \`%node\`, or write \`(${symbols})\`: a group leaves out literals, or gives their text` },
      );
    }
  }

  #typeOfField({ label, value }: NodeField, alternative: Alternative): string {
    const element = typeof value === "number" ? alternative.elements[value - 1] : undefined;
    if (element?.kind === "symbol" && this.#isUntyped(element) && !this.#isAlwaysEmpty(element))
      this.#diagnostics.warn("other", element.span, `the field \`${label.name}\` has no type, and may have no value`, {
        help: `declare the type of \`${element.name.spelling}\`; a group of literals, such as \`('+' | '-')\`, gives their text`,
      });
    return this.#types.ofIngredient(value, alternative);
  }

  kindsIn(alternatives: readonly Alternative[]): NodeKind[] {
    const kinds = new Map<string, { span: Span; count: number; fields: Map<string, [Span, string][]> }>();
    for (const alternative of alternatives.toSorted((a, b) => a.span.start - b.span.start)) {
      const recipe = recipeOf(alternative);
      if (recipe?.kind !== "node") continue;
      const { name, span } = recipe.name;
      if (!kinds.has(name)) kinds.set(name, { span, count: 0, fields: new Map() });
      const kind = kinds.get(name)!;
      kind.count++;
      for (const field of recipe.fields)
        pushTo(kind.fields, field.label.name, [field.label.span, this.#typeOfField(field, alternative)]);
    }
    return [...kinds].map(([name, { span, count, fields }]) => ({
      name,
      span,
      fields: [...fields].map(([field, uses]) => ({
        name: field,
        type: { text: unionOf(uses.map(([, type]) => type)), span: uses[0][0], isDerived: true },
        isOptional: uses.length < count,
      })),
    }));
  }
}

/** Gives nothing for a grammar without `%node`. */
export function nodeTypesOf(
  rules: readonly OwnedRules[],
  types: InstanceTypes,
  diagnostics: Diagnostics,
): NodeTypes | undefined {
  if (!types.hasNodes) return undefined;
  const typer = new NodeTyper(rules, types, diagnostics);
  for (const each of rules) typer.warnOfUntypedAlternatives(each);
  const kinds = typer.kindsIn(rules.flatMap(({ alternatives }) => alternatives));
  const spans = new Map(rules.map(({ name }) => [types.aliasOf(name), name.span]));
  const aliases = [...typer.aliases].map(
    ([alias, members]) => [alias, { text: unionOf(members), span: spans.get(alias)!, isDerived: true }] as const,
  );
  return { kinds, aliases: new Map(aliases) };
}
