/** The user's code once it has been checked and translated. Writing a module takes these values, and only reads them. */
import type { GrammarSymbol, RuleId, SymbolId } from "../grammar/model.js";
import type { Scanner } from "../scanner/build-scanner.js";
import type { ScannerRule } from "../scanner/spec.js";
import type { Span } from "../source/source-file.js";
import type { Text } from "../source/text.js";
import type { NodeTypes, Tag } from "../syntax/tree.js";

/** In the order of the module. */
export type Placement = "top" | "requires" | "prologue" | "provides" | "code" | "scanner epilogue" | "epilogue";

/** A name that the user's code uses, and nothing of the user's declares. */
export interface FreeName {
  readonly name: string;
  readonly isType: boolean;
  readonly hasTypeArguments?: boolean;
}

/** One piece of braced code. */
export interface Translated {
  readonly statements: readonly Text[];
  /** False if running them never gets to their end, so that nothing may follow them. */
  readonly completes: boolean;
  readonly free: readonly FreeName[];
  readonly usesLocations?: boolean;
}

export interface TranslatedAction extends Translated {
  /** Whether it sets `$$`, or ends in a statement after which no value is needed. */
  readonly givesValue: boolean;
}

export interface HookCase extends Translated {
  readonly symbols: readonly SymbolId[];
}

/** What stands at the top level of the module. */
export interface TopLevelCode {
  readonly blocks: readonly { readonly placement: Placement; readonly code: Text }[];
  readonly declared: ReadonlyMap<string, Span>;
  readonly exported: ReadonlyMap<string, Span>;
  /** Of all the user's code. */
  readonly freeValues: ReadonlySet<string>;
  readonly freeTypes: ReadonlySet<string>;
  /** Those of them that are somewhere written without type arguments. */
  readonly plainTypes: ReadonlySet<string>;
}

export interface Parameter {
  readonly name: string;
  /** As it stands in a parameter list, with its default if it has one. */
  readonly declaration: Text;
  /** The type that code inside the function sees. */
  readonly type: Text;
  readonly span: Span;
}

export interface ParameterLists<Each extends Parameter = Parameter> {
  readonly parse: readonly Each[];
  readonly lex: readonly Each[];
}

/** What a token that comes without a value gets: its text, a warning that it needs a value, or neither. */
export type ValueNeed = "text" | "value" | "none";

export interface SymbolTypes {
  /** The bodies of the `%union`s. */
  readonly union: readonly Span[];
  /** The type of a symbol with this tag, or with none. */
  of(tag: Tag | undefined): Text;
  /** The type of the value that a source gives with a token. */
  ofToken(token: GrammarSymbol): Text;
  needOf(token: GrammarSymbol): ValueNeed;
  /** What `yylval` can hold. */
  readonly ofAnyToken: Text;
}

/** The user's `yylex`, and the variables through which it gives a token's value and location. */
export interface ClassicLexer {
  readonly yylex: string;
  readonly yylval?: string;
  readonly yylloc?: string;
  /** Whether `yylval` is a record of the `%union`'s members, as in C. */
  readonly isRecord: boolean;
  /** Those of the two variables that cannot be assigned. */
  readonly constants: ReadonlySet<string>;
}

/** What the runtime calls of the user's functions. The calls have the parser as `yy`, and the error as `yyproblem`. */
export interface Callbacks {
  readonly lexer?: ClassicLexer;
  readonly reportCall?: string;
  readonly customMessageCall?: string;
}

/** What the actions of a scanner return, as far as can be seen. */
export interface Returns {
  readonly codes: ReadonlySet<number>;
  /** Constants that the user's code declares or imports, such as `NUM` or `Token.NUM`. */
  readonly constants: ReadonlySet<string>;
  readonly isComputed: boolean;
  /** Whether the matched text itself is returned. */
  readonly isText: boolean;
}

export interface ScannerCase extends Translated {
  readonly rules: readonly ScannerRule[];
  readonly returns: Returns;
  readonly emits: Returns;
  /** The tokens that are named on the way to a token that it works out. */
  readonly mayGive: ReadonlySet<number>;
  /** The token, if returning it is all that the action does. */
  readonly onlyToken?: number;
}

export interface ScannerCode {
  readonly scanner: Scanner;
  /** What runs at the start of each `lex()`. */
  readonly entry: readonly Text[];
  /** Whether any of that is the user's. */
  readonly hasEntryCode: boolean;
  /** Whether the scanner calls `YY_USER_ACTION` and `YY_USER_INIT`. */
  readonly hooks: { readonly action: boolean; readonly init: boolean };
  /** Only the actions that do something. */
  readonly cases: readonly ScannerCase[];
  /** Whether a token that takes its text for a value may be returned with none. */
  readonly needsText: boolean;
  /** The statement for `ECHO`. */
  readonly echo: string;
  readonly returns: Returns;
  readonly free: readonly FreeName[];
}

/** The code of a `.l` file that has no grammar. */
export interface LoneScannerCode {
  readonly topLevel: TopLevelCode;
  readonly scanner: ScannerCode;
  /** Those that nothing declares, numbered as they come. */
  readonly tokens: ReadonlyMap<string, number>;
}

/** What the tokens module can take from the grammar's code: types alone. */
export interface SharedTypes {
  /** By the name that each declares. */
  readonly declarations: ReadonlyMap<string, Text>;
  readonly freeTypes: ReadonlySet<string>;
  readonly union: readonly Span[];
  readonly lexParameters: readonly Parameter[];
  ofToken(token: GrammarSymbol): Text;
}

export type NodeCode = NodeTypes<Text>;

export interface GrammarCode {
  readonly topLevel: TopLevelCode;
  readonly types: SymbolTypes;
  readonly nodes?: NodeCode;
  readonly parameters: ParameterLists;
  /** Only the actions that do something. */
  readonly actions: ReadonlyMap<RuleId, TranslatedAction>;
  readonly initialActions: readonly Translated[];
  readonly destructors: readonly HookCase[];
  readonly printers: readonly HookCase[];
  readonly inserts: readonly HookCase[];
  readonly callbacks: Callbacks;
  readonly scanner?: ScannerCode;
  /** Only if the tokens module was asked for. */
  readonly sharedTypes?: SharedTypes;
}
