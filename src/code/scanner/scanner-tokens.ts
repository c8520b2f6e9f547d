/** The tokens that a scanner's actions can return: a grammar's, or for a scanner alone, those that it names. */
import { END, type GrammarSymbol } from "../../grammar/model.js";
import { codeOf, inputTokens, tokenConstants, tokensByType } from "../../grammar/tokens.js";
import { stringLiteral } from "../../source/literals.js";
import { plainText } from "../../source/text.js";
import type { ModuleScope } from "../module-scope.js";
import type { Sources } from "../sources.js";
import type { ValueTypes } from "../value-types.js";

export interface ScannerTokens {
  readonly isAlone: boolean;
  /** The type of `yylval` where the token is not known. */
  readonly anyType: string;
  isToken(name: string): boolean;
  names(): Iterable<string>;
  /** Of a name that an action returns. */
  codeOfName(name: string): number | undefined;
  /** Of a string that an action returns. */
  codeOfString(text: string): number | undefined;
  typeOfCode(code: number): string | undefined;
  /** For `yylval.member` under a `%union`. */
  typeOfMember(member: string): string | undefined;
}

function characterCode(text: string): number | undefined {
  return [...text].length === 1 ? text.codePointAt(0) : undefined;
}

export class GrammarTokens implements ScannerTokens {
  readonly isAlone = false;
  readonly anyType: string;
  readonly #byType: ReadonlyMap<string, GrammarSymbol>;
  readonly #sources: Sources;
  readonly #types: ValueTypes;
  readonly #constants: ReadonlyMap<string, number>;
  readonly #byCode: ReadonlyMap<number, GrammarSymbol>;

  constructor(sources: Sources, types: ValueTypes) {
    this.#sources = sources;
    this.#types = types;
    this.#constants = tokenConstants(sources);
    this.#byCode = new Map(inputTokens(sources.grammar).map((token) => [codeOf(token, sources.settings), token]));
    this.#byType = tokensByType(sources);
    this.anyType = plainText(types.ofAnyToken);
  }

  isToken(name: string): boolean {
    return this.#constants.has(name);
  }

  names(): Iterable<string> {
    return this.#constants.keys();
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

  typeOfMember(member: string): string | undefined {
    if (this.#sources.droppedMembers?.has(member)) return "any";
    return this.#types.members.has(member) ? `YYSTYPE[${stringLiteral(member)}]` : undefined;
  }
}

const FIRST_CODE = 258;

export class OwnTokens implements ScannerTokens {
  readonly isAlone = true;
  readonly anyType = "any";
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

  typeOfMember(): undefined {}
}
