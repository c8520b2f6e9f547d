/** The types of the symbols that reusable rules make: `expr*` is `Expr[]`. */
import type { Span } from "../source/source-file.js";
import type { GrammarFile, RuleTemplate, SymbolName, Tag } from "../syntax/tree.js";

/** A type that needs no parentheses before `[]` or beside `|`. */
const SIMPLE_TYPE = /^[\w$.]+(?:<[\w$.,\s<>[\]|]*>)?(?:\["[^"]*"\]|\[\])*$/;
const TYPE_WORD =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\.\s*[\w$]+|([\p{L}_$][\p{L}\p{N}_$]*)(?![\p{L}\p{N}_$]|\??\s*:)/gu;

export class InstanceTypes {
  readonly #tags = new Map<string, Tag>();
  readonly #aliasOwners = new Map<string, string>();
  readonly #hasUnion: boolean;
  readonly #isTyped: boolean;
  readonly #untagged: string;

  constructor({ entries }: GrammarFile, valueType: Tag | undefined) {
    const declared = entries.flatMap((entry) => (entry.kind === "symbols" ? entry.symbols : []));
    for (const { name, alias } of declared) if (alias) this.#aliasOwners.set(alias.spelling, name.spelling);
    for (const { name, tag } of declared) if (tag) this.#tags.set(this.keyOf(name), tag);
    this.#hasUnion = entries.some((entry) => entry.kind === "code" && entry.role === "union");
    this.#isTyped =
      this.#hasUnion ||
      this.#tags.size > 0 ||
      valueType !== undefined ||
      entries.some((entry) => entry.kind === "template" && entry.tag);
    this.#untagged = valueType?.text ?? "unknown";
  }

  /** The same for a token's name and its alias. */
  keyOf({ spelling }: SymbolName): string {
    return this.#aliasOwners.get(spelling) ?? spelling;
  }

  tagOf(name: SymbolName): Tag | undefined {
    return this.#tags.get(this.keyOf(name));
  }

  #typeOf(name: SymbolName): string {
    const tag = this.tagOf(name);
    if (!tag) return this.#untagged;
    return this.#hasUnion && !tag.isDerived ? `YYSTYPE[${JSON.stringify(tag.text)}]` : tag.text;
  }

  /** The type that all alternatives pass on by their default action, if there is one. */
  #inferred({ alternatives }: RuleTemplate, operands: ReadonlyMap<string, SymbolName>): Tag | undefined {
    const tags = alternatives.map(({ elements: [first, ...rest] }) =>
      first?.kind === "symbol" && !first.operands && rest.at(-1)?.kind !== "action"
        ? this.tagOf(operands.get(first.name.spelling) ?? first.name)
        : undefined,
    );
    return tags.every((tag) => tag?.text === tags[0]?.text) ? tags[0] : undefined;
  }

  /** Works out an instance's type, by putting its operands' types for the parameters in the rule's. */
  declare(instance: SymbolName, template: RuleTemplate, operands: ReadonlyMap<string, SymbolName>, use: Span): void {
    const written = template.tag ?? (template.isStandard ? undefined : this.tagOf(template.lhs));
    const tag = !written
      ? this.#inferred(template, operands)
      : this.#substitute(written, operands, template.isStandard ? use : written.span);
    if (tag && this.#isTyped) this.#tags.set(instance.spelling, tag);
  }

  #substitute(tag: Tag, operands: ReadonlyMap<string, SymbolName>, span: Span): Tag {
    const whole = operands.get(tag.text);
    if (whole) return this.tagOf(whole) ?? { text: this.#untagged, span, isDerived: true };
    const text = tag.text.replace(TYPE_WORD, (word: string, name: string | undefined) => {
      const type = operands.has(name ?? "") ? this.#typeOf(operands.get(name!)!) : undefined;
      return type === undefined ? word : SIMPLE_TYPE.test(type) ? type : `(${type})`;
    });
    return text === tag.text ? tag : { text, span, isDerived: true };
  }
}
