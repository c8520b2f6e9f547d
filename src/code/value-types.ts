/** Turns tags into TypeScript types. */
import type { ts } from "ts-morph";
import { UNDEFINED, type GrammarSymbol } from "../grammar/model.js";
import { inputTokens } from "../grammar/tokens.js";
import { Diagnostics } from "../source/diagnostics.js";
import { stringLiteral } from "../source/literals.js";
import { SourceFile, textOf, type Span } from "../source/source-file.js";
import { didYouMean, listWords } from "../source/suggest.js";
import { joinTexts, plainText, text, type Text } from "../source/text.js";
import type { Tag } from "../syntax/tree.js";
import type { SymbolTypes, ValueNeed } from "./model.js";
import type { ModuleScope } from "./module-scope.js";
import { ForeignCode, parseCode, type ParsedCode } from "./parse-code.js";
import type { Sources } from "./sources.js";
import { holdsAnyText, valueNeedOf } from "./value-needs.js";

const C_TYPES = new Set(["int", "long", "short", "char", "float", "double", "bool", "unsigned", "size_t", "Integer"]);

/** Where a tag's text stands, inside its brackets. */
function innerSpan({ span, text }: Tag): Span {
  const start = span.start + textOf(span).indexOf(text, textOf(span).trim() === text ? 0 : 1);
  return span.source.span(start, start + text.length);
}

export class ValueTypes implements SymbolTypes {
  readonly parsedUnion: ParsedCode[] = [];
  readonly members = new Set<string>();
  readonly hasUnion: boolean;
  /** Each distinct tag that is a type. A tag is checked the first time that it is asked for. */
  readonly parsedTags = new Map<string, ParsedCode | undefined>();
  readonly #memberTypes = new Map<string, ts.TypeNode | undefined>();
  readonly #untagged: Text;
  readonly #knowsMembers: boolean;
  readonly #sources: Sources;
  readonly #scope: ModuleScope;
  readonly #diagnostics: Diagnostics;

  constructor(sources: Sources, scope: ModuleScope, diagnostics: Diagnostics) {
    const { file, grammar, settings } = sources;
    this.#sources = sources;
    this.#scope = scope;
    this.#diagnostics = diagnostics;
    const unions = file.entries.flatMap((entry) => (entry.kind === "code" && entry.role === "union" ? [entry] : []));
    this.hasUnion = unions.length > 0;
    for (const { code, qualifier } of unions) {
      if (qualifier)
        diagnostics.warn("other", qualifier.span, "a union's name does not apply to TypeScript: the type is `YYSTYPE`");
      const parsed = parseCode(code.span, "members", [], diagnostics);
      if (!parsed) continue;
      this.parsedUnion.push(parsed);
      const { members } = (parsed.file.statements[0] as ts.TypeAliasDeclaration).type as ts.TypeLiteralNode;
      for (const { name, type } of members as ts.NodeArray<ts.PropertySignature>) {
        if (!name || !("text" in name)) continue;
        this.members.add(name.text);
        this.#memberTypes.set(name.text, type);
      }
    }
    this.#knowsMembers = this.parsedUnion.length === unions.length;
    const isTyped = this.hasUnion || grammar.symbols.some(({ tag }) => tag && !tag.isInferred);
    this.#untagged = settings.valueType ? this.#typeOf(settings.valueType) : [isTyped ? "unknown" : "any"];
  }

  /** The one type that `api.value.type` gives to every symbol without a tag. */
  get forAll(): Tag | undefined {
    return this.#sources.settings.valueType;
  }

  get union(): Span[] {
    return this.parsedUnion.map(({ span }) => span);
  }

  /** The `%union`s and the tags, once those that no code refers to have been checked too. */
  allParsed(): ParsedCode[] {
    const { symbols, uselessSymbols } = this.#sources.grammar;
    for (const { tag } of [...symbols, ...uselessSymbols]) this.of(tag);
    return [...this.parsedUnion, ...this.parsedTags.values()].filter((parsed) => parsed !== undefined);
  }

  of(tag: Tag | undefined): Text {
    if (!tag) return this.#untagged;
    if (tag.isDerived) return this.#derivedType(tag);
    if (!this.hasUnion) return this.#typeOf(tag);
    if (this.#knowsMembers && !this.members.has(tag.text) && !this.parsedTags.has(tag.text)) {
      this.parsedTags.set(tag.text, undefined);
      const help =
        didYouMean(tag.text, this.members) ??
        `its members are ${listWords([...this.members].slice(0, 12), "and") || "none"}`;
      this.#diagnostics.error(tag.span, `\`${tag.text}\` is not a member of the %union`, { help });
    }
    return [{ text: `YYSTYPE[${stringLiteral(tag.text)}]`, origin: tag.span }];
  }

  /** Punctuation carries whatever the lexer likes, even where one type is declared for all symbols. */
  ofToken({ tag }: GrammarSymbol): Text {
    const isUntyped = this.#sources.settings.actions === "keep" && plainText(this.#untagged) === "any";
    return tag || isUntyped ? this.of(tag) : ["unknown"];
  }

  needOf(token: GrammarSymbol): ValueNeed {
    return valueNeedOf(this.#declaredType(token), this.#scope);
  }

  holdsAnyText(token: GrammarSymbol): boolean {
    return holdsAnyText(this.#declaredType(token), this.#scope);
  }

  #declaredType({ id, tag = this.#sources.settings.valueType }: GrammarSymbol): ts.TypeNode | undefined {
    if (!tag || id <= UNDEFINED) return undefined;
    if (this.hasUnion && tag !== this.#sources.settings.valueType) return this.#memberTypes.get(tag.text);
    this.#typeOf(tag);
    const alias = this.parsedTags.get(tag.text)?.file.statements[0] as ts.TypeAliasDeclaration | undefined;
    return alias?.type;
  }

  /** Tokens without a tag count only where all are, or one type is declared for them. */
  get ofAnyToken(): Text {
    const { grammar, settings } = this.#sources;
    if (this.hasUnion) return ["YYSTYPE[keyof YYSTYPE]"];
    const tagged = inputTokens(grammar).flatMap(({ tag }) => (tag ? [this.of(tag)] : []));
    const all = settings.valueType || tagged.length === 0 ? [...tagged, this.#untagged] : tagged;
    const distinct = [...new Map(all.map((type) => [plainText(type), type])).values()];
    return distinct.length === 1
      ? distinct[0]
      : joinTexts(
          distinct.map((type) => (/^\w+$/.test(plainText(type)) ? type : text`(${type})`)),
          " | ",
        );
  }

  /** Its text stands in no file, so its errors are reported at the rule that it was made for. */
  #derivedType({ text: type, span }: Tag): Text {
    if (!this.parsedTags.has(type)) {
      const parsed = parseCode(
        new SourceFile(span.source.name, type).span(0, type.length),
        "type",
        [],
        new Diagnostics(),
      );
      if (!parsed) this.#diagnostics.error(span, `\`${type}\` is not a TypeScript type`);
      this.parsedTags.set(type, parsed);
    }
    return [{ text: type, origin: span }];
  }

  #typeOf(tag: Tag): Text {
    const span = innerSpan(tag);
    if (!this.parsedTags.has(tag.text)) {
      if (/^[\w\s:]+\*+$/.test(tag.text)) throw new ForeignCode(span);
      const parsed = parseCode(span, "type", [], this.#diagnostics);
      const cType = parsed?.uses.find(({ name }) => C_TYPES.has(name) && !this.#scope.declared.has(name));
      if (cType) throw new ForeignCode(cType.span);
      this.parsedTags.set(tag.text, parsed);
    }
    return tag.text.includes("//") ? [span, "\n"] : [span];
  }
}
