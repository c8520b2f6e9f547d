/** The syntax tree of a `.y` file: what was written, with no symbol looked up yet. */
import type { Span } from "../source/source-file.js";

/** A `$...` or `@...` in code. One that is a name may yet turn out to be an ordinary identifier. */
export interface Reference {
  readonly sigil: "$" | "@";
  readonly tag?: Tag;
  readonly target:
    | { readonly kind: "result" }
    | { readonly kind: "position"; readonly position: number }
    | { readonly kind: "name"; readonly name: string };
  readonly span: Span;
}

/** Target-language code, without its delimiters. */
export interface Code {
  readonly span: Span;
  readonly references: readonly Reference[];
  /** The first blank of each `BEGIN name`, which Lex allows and TypeScript cannot parse. */
  readonly bareBegins: readonly Span[];
}

export interface Tag {
  /** What stands between the angle brackets, trimmed. */
  readonly text: string;
  /** Made for a reusable rule: the text is a type even under a `%union`, and is not what the span holds. */
  readonly isDerived?: boolean;
  /** Worked out for a group or a `%node`. It does not make the grammar one whose every value needs a type. */
  readonly isInferred?: boolean;
  readonly span: Span;
}

export interface SymbolName {
  readonly kind: "identifier" | "character" | "string";
  /** The spelling that reports use: `expr`, `'\n'`, `"<="`. */
  readonly spelling: string;
  /** The name, or the literal with its escapes undone. */
  readonly value: string;
  /** Whether it is a use of a reusable rule, such as `expr*`. `value` is then what actions call it. */
  readonly isInstance?: boolean;
  readonly isInline?: boolean;
  readonly span: Span;
}

export interface Label {
  readonly name: string;
  readonly span: Span;
}

export interface Integer {
  readonly value: number;
  readonly span: Span;
}

export type Associativity = "left" | "right" | "nonassoc" | "precedence";

export interface DeclaredSymbol {
  readonly name: SymbolName;
  readonly tag?: Tag;
  readonly code?: Integer;
  readonly alias?: SymbolName;
}

export interface SymbolsDeclaration {
  readonly kind: "symbols";
  readonly role: "token" | "nterm" | "type" | Associativity;
  readonly symbols: readonly DeclaredSymbol[];
  readonly span: Span;
}

export interface HookDeclaration {
  readonly kind: "hook";
  readonly hook: "destructor" | "printer" | "insert";
  readonly code: Code;
  readonly symbols: readonly SymbolName[];
  readonly tags: readonly Tag[];
  readonly span: Span;
}

export interface DefineDeclaration {
  readonly kind: "define";
  readonly variable: string;
  readonly value: string;
  readonly form: "keyword" | "string" | "braces";
  readonly valueSpan?: Span;
  readonly span: Span;
}

/** A directive that is a bare switch, or takes one string or number. `name` is its modern spelling. */
export interface OptionDeclaration {
  readonly kind: "option";
  readonly name: string;
  readonly value?: string;
  readonly span: Span;
}

/** `%{ %}`, `%code`, `%union`, `%initial-action` and the parameter directives. */
export interface CodeDeclaration {
  readonly kind: "code";
  readonly role: "prologue" | "code" | "union" | "initial-action" | "parse-param" | "lex-param" | "param";
  readonly qualifier?: Label;
  readonly code: Code;
  readonly span: Span;
}

export interface StartDeclaration {
  readonly kind: "start" | "avoid-insert";
  readonly symbols: readonly SymbolName[];
  readonly span: Span;
}

export interface FallbackDeclaration {
  readonly kind: "fallback";
  readonly target: SymbolName;
  readonly symbols: readonly SymbolName[];
  readonly span: Span;
}

export interface SymbolElement {
  readonly kind: "symbol";
  readonly name: SymbolName;
  /** Of `name(a, b)`, or the one that a suffix follows. */
  readonly operands?: readonly SymbolElement[];
  readonly suffix?: "?" | "*" | "+";
  /** Of a group. */
  readonly alternatives?: readonly Alternative[];
  readonly label?: Label;
  readonly span: Span;
}

/** A symbol's value, by its position as in `$n`, or a literal's text. */
export type Ingredient = number | string;

export interface NodeField {
  readonly label: Label;
  readonly value: Ingredient;
}

/** How a group or a `%node` makes its value. No parts give `undefined`, one gives itself, and several a tuple. */
export type Recipe =
  | { readonly kind: "parts"; readonly parts: readonly Ingredient[]; readonly showsPresence?: boolean }
  | { readonly kind: "node"; readonly name: Label; readonly fields: readonly NodeField[] };

export interface ActionElement {
  readonly kind: "action";
  readonly code: Code;
  /** Where no action is written. `code` then holds only references. */
  readonly recipe?: Recipe;
  readonly isPredicate: boolean;
  readonly tag?: Tag;
  readonly label?: Label;
  readonly span: Span;
}

/** Where a symbol's value and its first and last tokens are among those of a rule. An empty one has `last < first`. */
export interface Slot {
  readonly value: number;
  readonly first: number;
  readonly last: number;
}

/** A symbol as an action knows it, which may have been replaced by one of its alternatives. */
export interface InlinedPart {
  readonly element: SymbolElement;
  readonly inlined?: { readonly tag?: Tag };
  readonly slot: Slot;
}

/** One written alternative within a rule that inlining has made. */
export interface InlinedStep {
  /** Absent for the rule itself. */
  readonly result?: { readonly element: SymbolElement; readonly tag?: Tag };
  readonly parts: readonly InlinedPart[];
  readonly slot: Slot;
  readonly action?: ActionElement;
  readonly isStandard?: boolean;
}

export interface Alternative {
  /** After inlining, these hold the actions, innermost first, and `elements` only symbols. */
  readonly steps?: readonly InlinedStep[];
  /** Whether it comes from a standard reusable rule, and so is not the user's to mend. */
  readonly isStandard?: boolean;
  readonly elements: readonly (SymbolElement | ActionElement)[];
  readonly empty?: Span;
  readonly node?: Label;
  readonly prec?: { readonly name: SymbolName; readonly span: Span };
  readonly dprec?: Integer;
  readonly merge?: Tag;
  readonly expect?: Integer;
  readonly expectRr?: Integer;
  readonly span: Span;
}

export interface RuleGroup {
  readonly kind: "rules";
  readonly lhs: SymbolName;
  readonly label?: Label;
  readonly alternatives: readonly Alternative[];
}

/** `%rule` or `%inline`. */
export interface RuleTemplate extends Omit<RuleGroup, "kind"> {
  readonly kind: "template";
  readonly parameters: readonly Label[];
  readonly tag?: Tag;
  readonly isInline: boolean;
  readonly isStandard?: boolean;
}

export type Declaration =
  | RuleTemplate
  | SymbolsDeclaration
  | HookDeclaration
  | DefineDeclaration
  | OptionDeclaration
  | CodeDeclaration
  | FallbackDeclaration
  | StartDeclaration;

export interface NodeKind<Type = Tag> {
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly type: Type; readonly isOptional: boolean }[];
  readonly span: Span;
}

export interface NodeTypes<Type = Tag> {
  readonly kinds: readonly NodeKind<Type>[];
  /** The inferred types of nonterminals, by the names that their tags hold. */
  readonly aliases: ReadonlyMap<string, Type>;
}

export interface GrammarFile {
  readonly name: string;
  /** Whether it restates a Jison grammar, so that Jison's choices apply. */
  readonly isJison?: boolean;
  /** Declarations and rules in the order written, which decides how symbols are numbered. */
  readonly entries: readonly (Declaration | RuleGroup)[];
  readonly epilogue?: Code;
  /** Known once the rules are expanded. */
  readonly nodes?: NodeTypes;
  /** Sentences on how an informal grammar was read. */
  readonly reading?: readonly string[];
}
