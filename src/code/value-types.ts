/** Turns tags into TypeScript types. */
import type { ts } from "ts-morph";
import type { Grammar, GrammarSymbol } from "../grammar/model.js";
import { Diagnostics } from "../source/diagnostics.js";
import { SourceFile, textOf, type Span } from "../source/source-file.js";
import { didYouMean, listWords } from "../source/suggest.js";
import type { GrammarFile, Tag } from "../syntax/tree.js";
import type { ModuleScope } from "./module-scope.js";
import { ForeignCode, parseCode, type ParsedCode } from "./parse-code.js";
import { joinTexts, plainText, stringLiteral, text, type Text } from "../source/text.js";

const C_TYPES = new Set(["int", "long", "short", "char", "float", "double", "bool", "unsigned", "size_t", "Integer"]);

/** Where a tag's text stands, inside its brackets. */
function innerSpan({ span, text }: Tag): Span {
  const start = span.start + textOf(span).indexOf(text, textOf(span).trim() === text ? 0 : 1);
  return span.source.span(start, start + text.length);
}

export class ValueTypes {
  /** The bodies of the `%union`s. */
  readonly union: ParsedCode[] = [];
  readonly members = new Set<string>();
  readonly hasUnion: boolean;
  /** Each distinct tag that is a type. */
  readonly parsedTags = new Map<string, ParsedCode | undefined>();
  /** The type of a symbol that has no tag. */
  readonly untagged: Text;
  readonly #knowsMembers: boolean;
  readonly #scope: ModuleScope;
  readonly #diagnostics: Diagnostics;

  constructor(
    file: GrammarFile,
    grammar: Grammar,
    valueType: Tag | undefined,
    scope: ModuleScope,
    diagnostics: Diagnostics,
  ) {
    this.#scope = scope;
    this.#diagnostics = diagnostics;
    const unions = file.entries.flatMap((entry) => (entry.kind === "code" && entry.role === "union" ? [entry] : []));
    this.hasUnion = unions.length > 0;
    for (const { code, qualifier } of unions) {
      if (qualifier)
        diagnostics.warn("other", qualifier.span, "a union's name does not apply to TypeScript: the type is `YYSTYPE`");
      const parsed = parseCode(code.span, "members", [], diagnostics);
      if (!parsed) continue;
      this.union.push(parsed);
      const { members } = (parsed.file.statements[0] as ts.TypeAliasDeclaration).type as ts.TypeLiteralNode;
      for (const { name } of members) if (name && "text" in name) this.members.add(name.text);
    }
    this.#knowsMembers = this.union.length === unions.length;
    const isTyped = this.hasUnion || grammar.symbols.some(({ tag }) => tag);
    this.untagged = valueType ? this.#typeOf(valueType) : [isTyped ? "unknown" : "any"];
  }

  of(tag: Tag | undefined): Text {
    if (!tag) return this.untagged;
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

  /** What `yylval` can hold. Tokens without a tag count only where all are, or one type is declared for them. */
  ofAnyToken(tokens: readonly GrammarSymbol[], hasValueType: boolean): Text {
    if (this.hasUnion) return ["YYSTYPE[keyof YYSTYPE]"];
    const tagged = tokens.flatMap(({ tag }) => (tag ? [this.of(tag)] : []));
    const all = hasValueType || tagged.length === 0 ? [...tagged, this.untagged] : tagged;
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
