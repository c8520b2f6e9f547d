/** The types of the symbols that reusable rules, groups and nodes make: `expr*` is `Expr[]`. */
import { stringLiteral, typeIdentifier } from "../source/literals.js";
import { textOf, type Span } from "../source/source-file.js";
import type { Alternative, GrammarFile, Ingredient, RuleGroup, RuleTemplate, SymbolName, Tag } from "../syntax/tree.js";
import { groupedIn, hasNodes } from "../syntax/used-names.js";
import { namesResult } from "./presence.js";
import { isError, recipeOf } from "./recipes.js";
import { unionOf } from "./unions.js";

/** A type that needs no parentheses before `[]` or beside `|`. */
const SIMPLE_TYPE = /^[\w$.]+(?:<[\w$.,\s<>[\]|]*>)?(?:\["[^"]*"\]|\[\])*$/;
const TYPE_WORD =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\.\s*[\w$]+|([\p{L}_$][\p{L}\p{N}_$]*)(?![\p{L}\p{N}_$]|\??\s*:)/gu;

/** Whether each value is a node or the first symbol's: an action that only checks leaves `$$` as it was. */
function areInferable({ lhs, label, alternatives }: RuleGroup | RuleTemplate): boolean {
  return alternatives.every(({ elements, node }) => {
    const last = elements.at(-1);
    if (node || last?.kind !== "action") return true;
    const setsValue = namesResult(last, [label?.name ?? lhs.value]) || /\breturn\b/.test(textOf(last.code.span));
    return !setsValue && !isError(elements[0]);
  });
}

export class InstanceTypes {
  readonly hasNodes: boolean;
  /** The nonterminals whose types are worked out from their alternatives. Each has a name for that type as its tag. */
  readonly #aliased = new Set<string>();
  readonly #ruleNames = new Set<string>();
  readonly #isInferring: boolean;
  readonly #hasOneType: boolean;
  readonly #tags = new Map<string, Tag>();
  readonly #aliasOwners = new Map<string, string>();
  readonly #hasUnion: boolean;
  readonly #isTyped: boolean;
  readonly #untagged: string;

  constructor(file: GrammarFile, valueType: Tag | undefined) {
    const { entries } = file;
    const declared = entries.flatMap((entry) => (entry.kind === "symbols" ? entry.symbols : []));
    for (const { name, alias } of declared) if (alias) this.#aliasOwners.set(alias.spelling, name.spelling);
    for (const { name, tag } of declared) if (tag) this.#tags.set(this.keyOf(name), tag);
    this.#hasUnion = entries.some((entry) => entry.kind === "code" && entry.role === "union");
    this.#isTyped =
      this.#hasUnion ||
      this.#tags.size > 0 ||
      valueType !== undefined ||
      entries.some((entry) => entry.kind === "template" && entry.tag);
    this.#untagged = valueType?.text ?? (this.#isTyped ? "unknown" : "any");
    this.#hasOneType = valueType !== undefined;
    this.hasNodes = hasNodes(file);
    this.#isInferring = this.hasNodes || groupedIn(file).length > 0;
    const groups = entries.filter((entry) => entry.kind === "rules");
    const withActions = new Set(groups.flatMap((each) => (areInferable(each) ? [] : each.lhs.value)));
    for (const { lhs } of groups) this.#ruleNames.add(lhs.spelling);
    for (const { lhs } of groups) if (!withActions.has(lhs.value)) this.#giveAlias(lhs);
  }

  #giveAlias(name: SymbolName): boolean {
    if (!this.hasNodes || this.#hasOneType || this.tagOf(name)) return false;
    const text = typeIdentifier("Type", name.spelling);
    this.#aliased.add(name.spelling);
    this.#tags.set(name.spelling, { text, span: name.span, isDerived: true, isInferred: true });
    return true;
  }

  aliasOf(name: SymbolName): string | undefined {
    return this.#aliased.has(name.spelling) ? this.tagOf(name)!.text : undefined;
  }

  /** In a grammar that declares no type at all, what an action gives needs none. */
  lacksType(name: SymbolName): boolean {
    return !this.tagOf(name) && !this.#hasOneType && (this.#isTyped || !this.#ruleNames.has(name.spelling));
  }

  ofIngredient(part: Ingredient, { elements }: Alternative): string {
    if (typeof part === "string") return stringLiteral(part);
    const element = elements[part - 1];
    return this.typeOfTag(element.kind === "symbol" ? this.tagOf(element.name) : element.tag);
  }

  /** The type of an expanded alternative in which no written action sets `$$`. */
  madeBy(alternative: Alternative): string {
    const { elements } = alternative;
    const isEmpty = elements.length <= Number(elements.at(-1)?.kind === "action");
    const recipe = recipeOf(alternative) ?? { kind: "parts", parts: isEmpty ? [] : [1] };
    if (recipe.kind === "node") return typeIdentifier("Node", recipe.name.name);
    const parts = recipe.parts.map((part) => this.ofIngredient(part, alternative));
    return parts.length > 1 ? `[${parts.join(", ")}]` : (parts[0] ?? "undefined");
  }

  declareGroup({ spelling, span }: SymbolName, alternatives: readonly Alternative[]): void {
    const text = unionOf(alternatives.map((alternative) => this.madeBy(alternative)));
    this.#tags.set(spelling, { text, span, isDerived: true, isInferred: true });
  }

  /** The same for a token's name and its alias. */
  keyOf({ spelling }: SymbolName): string {
    return this.#aliasOwners.get(spelling) ?? spelling;
  }

  tagOf(name: SymbolName): Tag | undefined {
    return this.#tags.get(this.keyOf(name));
  }

  typeOfTag(tag: Tag | undefined): string {
    if (!tag) return this.#untagged;
    return this.#hasUnion && !tag.isDerived ? `YYSTYPE[${JSON.stringify(tag.text)}]` : tag.text;
  }

  /** The type that all alternatives pass on by their default action, if there is one. */
  #inferred({ alternatives }: RuleTemplate, operands: ReadonlyMap<string, SymbolName>): Tag | undefined {
    const tags = alternatives.map(({ elements: [first, ...rest], node }) =>
      first?.kind === "symbol" && !first.operands && !node && rest.at(-1)?.kind !== "action"
        ? this.tagOf(operands.get(first.name.spelling) ?? first.name)
        : undefined,
    );
    return tags.every((tag) => tag?.text === tags[0]?.text) ? tags[0] : undefined;
  }

  /** Works out an instance's type, by putting its operands' types for the parameters in the rule's. */
  declare(instance: SymbolName, template: RuleTemplate, operands: ReadonlyMap<string, SymbolName>, use: Span): void {
    const written = template.tag ?? (template.isStandard ? undefined : this.tagOf(template.lhs));
    this.#ruleNames.add(instance.spelling);
    if (!written && areInferable(template) && this.#giveAlias(instance)) return;
    const tag = !written
      ? this.#inferred(template, operands)
      : this.#substitute(written, operands, template.isStandard ? use : written.span);
    if (tag && this.#isTyped) this.#tags.set(instance.spelling, tag);
    else if (tag && this.#isInferring) this.#tags.set(instance.spelling, { ...tag, isInferred: true });
  }

  #substitute(tag: Tag, operands: ReadonlyMap<string, SymbolName>, span: Span): Tag {
    const whole = operands.get(tag.text);
    if (whole) return this.tagOf(whole) ?? { text: this.#untagged, span, isDerived: true };
    const text = tag.text.replace(TYPE_WORD, (word: string, name: string | undefined) => {
      const type = operands.has(name ?? "") ? this.typeOfTag(this.tagOf(operands.get(name!)!)) : undefined;
      return type === undefined ? word : SIMPLE_TYPE.test(type) ? type : `(${type})`;
    });
    return text === tag.text ? tag : { text, span, isDerived: true };
  }
}
