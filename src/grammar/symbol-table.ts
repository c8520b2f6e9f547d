/** Gathers what declarations and rules say of each symbol, before any has a number. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import { helpForEmptyWord } from "../syntax/informal.js";
import type {
  Code,
  DeclaredSymbol,
  GrammarFile,
  HookDeclaration,
  Integer,
  SymbolName,
  SymbolsDeclaration,
  Tag,
} from "../syntax/tree.js";
import type { Fallback, Precedence } from "./model.js";

export interface SymbolDraft {
  readonly name: SymbolName;
  alias?: SymbolName;
  role?: "token" | "nonterminal";
  /** The place that orders it among the symbols: its first mention, moved by `%token` or its first rule. */
  span: Span;
  /** The first mention of its alias, which orders it if earlier. */
  aliasSpan?: Span;
  declaration?: Span;
  firstUse?: Span;
  hasRules?: boolean;
  isMidRule?: boolean;
  /** For a mid-rule symbol, whether any action sets or reads its value. */
  hasValue?: boolean;
  code?: Integer;
  tag?: Tag;
  precedence?: Precedence;
  destructor?: Code;
  printer?: Code;
  insert?: Code;
  avoidsInsertion?: boolean;
  fallback?: Fallback<SymbolDraft>;
}

type Hook = HookDeclaration["hook"];

export class SymbolTable {
  readonly error: SymbolDraft;
  readonly undefinedToken: SymbolDraft;
  readonly #diagnostics: Diagnostics;
  readonly #drafts = new Map<string, SymbolDraft>();
  /** Known from the outset, since an alias may be used before the `%token` that gives it. */
  readonly #aliasOwners = new Map<string, SymbolName>();
  readonly #tagHooks = {
    destructor: new Map<string, [Tag, Code]>(),
    printer: new Map<string, [Tag, Code]>(),
    insert: new Map<string, [Tag, Code]>(),
  };
  readonly #origin: Span;
  #precedenceLevel = 0;

  constructor(file: GrammarFile, origin: Span, diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
    this.#origin = origin;
    this.error = this.create("error", "token", origin);
    this.undefinedToken = this.create("YYUNDEF", "token", origin);
    this.#drafts.set("YYerror", this.error);
    const aliased = new Set<string>();
    for (const entry of file.entries) {
      if (entry.kind !== "symbols" || entry.role !== "token") continue;
      for (const { name, alias } of entry.symbols) if (alias) this.#claimAlias(name, alias, aliased);
    }
  }

  #claimAlias(name: SymbolName, alias: SymbolName, aliased: Set<string>): void {
    const owner = this.#aliasOwners.get(alias.spelling);
    if (owner?.spelling === name.spelling) return;
    if (owner)
      return this.#diagnostics.warn(
        "other",
        alias.span,
        `${alias.spelling} is already the alias of \`${owner.spelling}\``,
      );
    if (aliased.has(name.spelling))
      return this.#diagnostics.warn("other", alias.span, `\`${name.spelling}\` already has an alias`);
    this.#aliasOwners.set(alias.spelling, name);
    aliased.add(name.spelling);
  }

  all(): SymbolDraft[] {
    return [...new Set(this.#drafts.values())];
  }

  /** A symbol that the generator makes up. */
  create(spelling: string, role: SymbolDraft["role"], span: Span): SymbolDraft {
    const draft: SymbolDraft = { name: { kind: "identifier", spelling, value: spelling, span }, role, span };
    this.#drafts.set(spelling, draft);
    return draft;
  }

  /** The end of input: the token with code 0, else the predefined one. */
  endToken(): SymbolDraft {
    const draft = this.all().find(({ code }) => code?.value === 0) ?? this.#drafts.get("YYEOF");
    return draft ?? this.create("YYEOF", "token", this.#origin);
  }

  mention(written: SymbolName): SymbolDraft {
    const name = this.#aliasOwners.get(written.spelling) ?? written;
    let draft = this.#drafts.get(name.spelling);
    if (!draft) {
      const isToken = name.kind !== "identifier" || name !== written || name.spelling === "YYEOF";
      draft = { name, span: written.span, role: isToken ? "token" : undefined };
      this.#drafts.set(name.spelling, draft);
      if (name.kind === "string")
        this.#diagnostics.warn("dangling-alias", name.span, `${name.spelling} is not the alias of any token`);
    }
    if (name !== written) {
      draft.alias ??= written;
      draft.aliasSpan ??= written.span;
    }
    if (written.kind === "string") this.#diagnostics.warn("yacc", written.span, "POSIX Yacc has no string literals");
    else if (written.kind === "identifier" && draft.name === written && /[\w.]-/.test(written.value)) {
      this.#diagnostics.warn("yacc", written.span, `POSIX Yacc allows no dash in a name: \`${written.value}\``);
    }
    return draft;
  }

  /** Returns whether the symbol can have this role. */
  setRole(draft: SymbolDraft, role: "token" | "nonterminal", span: Span): boolean {
    if (draft.role === undefined || draft.role === role) {
      draft.role = role;
      return true;
    }
    const notes =
      draft.span === this.#origin || draft.span === span ? [] : [[draft.span, `it is a ${draft.role} here`] as const];
    const consequence = role === "token" ? "cannot be used as a token" : "cannot have rules or be a nonterminal";
    this.#diagnostics.error(span, `\`${draft.name.spelling}\` is a ${draft.role}, so it ${consequence}`, { notes });
    return false;
  }

  declare({ role, symbols, span }: SymbolsDeclaration): void {
    const isPrecedence = role !== "token" && role !== "nterm" && role !== "type";
    const precedence = isPrecedence ? { level: ++this.#precedenceLevel, associativity: role, span } : undefined;
    for (const declared of symbols) {
      const { name, tag, code, alias } = declared;
      const draft = this.mention(name);
      if (role === "nterm" && (code || alias)) {
        this.#diagnostics.error((code ?? alias)!.span, "a nonterminal takes no code and no alias");
        continue;
      }
      if (role !== "type" && !this.setRole(draft, role === "nterm" ? "nonterminal" : "token", name.span)) continue;
      if (role === "token" || role === "nterm") this.#markDeclared(draft, declared);
      if (role === "type" && draft.role === "token")
        this.#diagnostics.warn("yacc", name.span, "POSIX Yacc keeps `%type` for nonterminals");
      if (tag && !this.#clashes(draft, "type", draft.tag?.span, name.span)) draft.tag = tag;
      if (precedence && !this.#clashes(draft, "precedence", draft.precedence?.span, name.span))
        draft.precedence = precedence;
      if (code && code.value !== draft.code?.value && !this.#clashes(draft, "code", draft.code?.span, code.span))
        draft.code = code;
    }
  }

  #markDeclared(draft: SymbolDraft, { name, alias }: DeclaredSymbol): void {
    if (draft.declaration) {
      const notes = [[draft.declaration, "the first declaration"]] as const;
      this.#diagnostics.warn("other", name.span, `\`${name.spelling}\` is declared twice`, { notes });
    } else {
      draft.declaration = name.span;
      if (!draft.hasRules) draft.span = name.span;
    }
    if (alias) this.mention(alias);
  }

  #clashes(draft: SymbolDraft, what: string, earlier: Span | undefined, span: Span): boolean {
    if (earlier)
      this.#diagnostics.error(span, `\`${draft.name.spelling}\` already has a ${what}`, {
        notes: [[earlier, "it is given here"]],
      });
    return earlier !== undefined;
  }

  avoidInserting(names: readonly SymbolName[]): void {
    for (const name of names) this.mention(name).avoidsInsertion = true;
  }

  declareHook({ hook, code, symbols, tags }: HookDeclaration): void {
    for (const name of symbols) {
      const draft = this.mention(name);
      if (!this.#clashes(draft, `%${hook}`, draft[hook]?.span, name.span)) draft[hook] = code;
    }
    for (const tag of tags) {
      const earlier = this.#tagHooks[hook].get(tag.text)?.[0];
      if (earlier)
        this.#diagnostics.error(tag.span, `<${tag.text}> already has a %${hook}`, {
          notes: [[earlier.span, "it is given here"]],
        });
      else this.#tagHooks[hook].set(tag.text, [tag, code]);
    }
  }

  /** The hook of a symbol's tag, else of `<*>` or `<>`, which spare predefined and valueless symbols. */
  #tagHookOf(draft: SymbolDraft, hook: Hook): [Tag, Code] | undefined {
    const byTag = this.#tagHooks[hook];
    if (byTag.size === 0) return undefined;
    const specific = draft.tag && byTag.get(draft.tag.text);
    if (specific || (draft.isMidRule && !draft.hasValue) || draft.span === this.#origin || draft === this.error)
      return specific;
    return byTag.get(draft.tag ? "*" : "");
  }

  hookOf(draft: SymbolDraft, hook: Hook): Code | undefined {
    return draft[hook] ?? this.#tagHookOf(draft, hook)?.[1];
  }

  /** Warns of each tag whose hook no symbol gets. Which mid-rule symbols have values must be known. */
  checkHooksApply(): void {
    const drafts = this.all();
    const usedTags = new Set(["", "*", ...drafts.map((draft) => draft.tag?.text)]);
    const unknownTags = new Set<string>();
    for (const hook of ["destructor", "printer", "insert"] as const) {
      const takers = drafts.filter((draft) => !draft[hook] && (hook !== "insert" || draft.role === "token"));
      const applied = new Set(takers.map((draft) => this.#tagHookOf(draft, hook)?.[0]));
      for (const [tag] of this.#tagHooks[hook].values()) {
        if (applied.has(tag) || unknownTags.has(tag.text)) continue;
        if (usedTags.has(tag.text)) {
          const meaning = tag.text === "" ? "no type" : tag.text === "*" ? "a type" : "this type";
          this.#diagnostics.warn("other", tag.span, `the \`%${hook}\` for <${tag.text}> applies to nothing`, {
            help: `it is for each ${hook === "insert" ? "token" : "symbol"} that has ${meaning}, and no closer \`%${hook}\``,
          });
        } else {
          unknownTags.add(tag.text);
          this.#diagnostics.warn("other", tag.span, `no symbol has the type <${tag.text}>`);
        }
      }
    }
  }

  /** Reports symbols that are neither token nor nonterminal. */
  checkComplete(): void {
    const drafts = this.all();
    const known = drafts
      .filter((draft) => draft.role && !draft.isMidRule && !draft.name.isInstance)
      .map((draft) => draft.name.spelling);
    for (const draft of drafts) {
      if (draft.role) continue;
      const { spelling } = draft.name;
      const message = `\`${spelling}\` is not a token and has no rules`;
      const fallback = `declare it with \`%token ${spelling}\`, or write a rule \`${spelling}: ... ;\``;
      const help = (): string => helpForEmptyWord(spelling) ?? didYouMean(spelling, known) ?? fallback;
      if (draft.firstUse) this.#diagnostics.error(draft.firstUse, message, { help });
      else this.#diagnostics.warn("other", draft.span, message, { help: () => didYouMean(spelling, known) });
      draft.role = "nonterminal";
    }
    for (const { role, insert, avoidsInsertion, name } of drafts) {
      if (role !== "token" && (insert || avoidsInsertion))
        this.#diagnostics.error(name.span, `a repair inserts only tokens, and \`${name.spelling}\` is none`);
    }
  }
}
