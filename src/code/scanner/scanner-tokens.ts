/** The tokens that a scanner's actions can return: a grammar's, or for a scanner alone, those that it names. */
import { END, type Grammar, type GrammarSymbol, type SymbolId } from "../../grammar/model.js";
import { codeOf, inputTokens, tokenConstants, tokensByType } from "../../grammar/tokens.js";
import { stringLiteral } from "../../source/literals.js";
import { plainText } from "../../source/text.js";
import type { ValueNeed } from "../model.js";
import type { ModuleScope } from "../module-scope.js";
import type { Sources } from "../sources.js";
import type { ValueTypes } from "../value-types.js";

export interface ScannerTokens {
  readonly isAlone: boolean;
  /** What stands for `yy` in `yyparse` and `yylex`. */
  readonly prefix: string;
  /** The type of `yylval` where the token is not known. */
  readonly anyType: string;
  isToken(name: string): boolean;
  names(): Iterable<string>;
  /** The strings that stand for the grammar's tokens. */
  spellings(): Iterable<string>;
  /** Of a name that an action returns. */
  codeOfName(name: string): number | undefined;
  /** Of a string that an action returns. */
  codeOfString(text: string): number | undefined;
  typeOfCode(code: number): string | undefined;
  /** As the grammar spells it. */
  typeNameOfCode(code: number): string | undefined;
  needOfCode(code: number): ValueNeed;
  /** Whether any token takes its text for a value. */
  readonly hasTextValues: boolean;
  /** For `yylval.member` under a `%union`. */
  typeOfMember(member: string): string | undefined;
}

function characterCode(text: string): number | undefined {
  return [...text].length === 1 ? text.codePointAt(0) : undefined;
}

/** The symbols whose values actions name, and named tokens that are all of a rule with no action. */
function referencedSymbols({ rules, symbols }: Grammar): Set<SymbolId> {
  return new Set(
    rules.flatMap(({ rhs, action }) => {
      if (!action) return rhs.length === 1 && symbols[rhs[0]].identifier && !symbols[rhs[0]].alias ? rhs : [];
      return action.bindings.flatMap(({ reference, position }) =>
        reference.sigil === "$" && position !== "result" ? (rhs[position - 1] ?? []) : [],
      );
    }),
  );
}

export class GrammarTokens implements ScannerTokens {
  readonly isAlone = false;
  readonly prefix: string;
  readonly anyType: string;
  readonly hasTextValues: boolean;
  readonly #usedValues: ReadonlySet<SymbolId>;
  readonly #byType: ReadonlyMap<string, GrammarSymbol>;
  readonly #sources: Sources;
  readonly #types: ValueTypes;
  readonly #constants: ReadonlyMap<string, number>;
  readonly #byCode: ReadonlyMap<number, GrammarSymbol>;

  constructor(sources: Sources, types: ValueTypes) {
    this.#sources = sources;
    this.prefix = sources.settings.prefix;
    this.#types = types;
    this.#constants = tokenConstants(sources);
    this.#byCode = new Map(inputTokens(sources.grammar).map((token) => [codeOf(token, sources.settings), token]));
    this.#byType = tokensByType(sources);
    this.anyType = plainText(types.ofAnyToken);
    this.hasTextValues = inputTokens(sources.grammar).some((token) => types.needOf(token) === "text");
    this.#usedValues = referencedSymbols(sources.grammar);
  }

  isToken(name: string): boolean {
    return this.#constants.has(name);
  }

  names(): Iterable<string> {
    return this.#constants.keys();
  }

  spellings(): Iterable<string> {
    return this.#byType.keys();
  }

  codeOfName(name: string): number | undefined {
    return name === "YYEOF" ? END : this.#constants.get(name);
  }

  codeOfString(text: string): number | undefined {
    const character = this.#byCode.get(characterCode(text) ?? -1);
    const token = character?.character === text ? character : this.#byType.get(text);
    return token && codeOf(token, this.#sources.settings);
  }

  typeOfCode(code: number): string | undefined {
    const tag = this.#byCode.get(code)?.tag;
    return tag && plainText(this.#types.of(tag));
  }

  typeNameOfCode(code: number): string | undefined {
    return (this.#byCode.get(code)?.tag ?? this.#sources.settings.valueType)?.text;
  }

  /** Under `api.value.type`, a token has a type that nobody gave it, so it needs a value only if an action takes that. */
  needOfCode(code: number): ValueNeed {
    const token = this.#byCode.get(code);
    const need = token ? this.#types.needOf(token) : "none";
    return need === "value" && !token!.tag && !this.#usedValues.has(token!.id) ? "none" : need;
  }

  typeOfMember(member: string): string | undefined {
    if (this.#sources.droppedMembers?.has(member)) return "any";
    return this.#types.members.has(member) ? `YYSTYPE[${stringLiteral(member)}]` : undefined;
  }
}

const FIRST_CODE = 258;

export class OwnTokens implements ScannerTokens {
  readonly isAlone = true;
  readonly prefix = "yy";
  readonly anyType = "any";
  readonly hasTextValues = false;
  /** Those that nothing declares, numbered as they come. */
  readonly codes = new Map<string, number>();
  readonly #scope: ModuleScope;

  constructor(scope: ModuleScope) {
    this.#scope = scope;
  }

  isToken(name: string): boolean {
    return this.codes.has(name);
  }

  names(): Iterable<string> {
    return this.codes.keys();
  }

  spellings(): Iterable<string> {
    return [];
  }

  #number(name: string): number {
    if (!this.codes.has(name)) this.codes.set(name, FIRST_CODE + this.codes.size);
    return this.codes.get(name)!;
  }

  codeOfName(name: string): number | undefined {
    return this.#scope.values.has(name) || /^(?:yy|YY|undefined$)/.test(name) ? undefined : this.#number(name);
  }

  /** A character past Latin-1 could have the code of a named token, so it goes by name too. */
  codeOfString(text: string): number {
    const code = characterCode(text);
    return code !== undefined && code < 256 ? code : this.#number(text);
  }

  typeOfCode(): undefined {}

  typeNameOfCode(): undefined {}

  needOfCode(): ValueNeed {
    return "none";
  }

  typeOfMember(): undefined {}
}
