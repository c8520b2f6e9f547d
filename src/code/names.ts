/** Gives the names that the user's code takes from Yacc their meaning. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Edit } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { isAssigned, isNested, isStatement, isWholeValue, rename, withEmptyCall } from "./code-facts.js";
import { STANDARD_NAMES } from "./globals.js";
import { warnOfLostWrite } from "./lost-writes.js";
import type { FreeName, Parameter } from "./model.js";
import type { ModuleScope } from "./module-scope.js";
import type { NameUse, ParsedCode } from "./parse-code.js";
import { isSurelyGlobal, TokenNames } from "./token-names.js";

/** Where code runs: as a rule's or a scanner's action, in another function that has the parser at hand, or anywhere. */
export type Site =
  | { readonly kind: "action"; readonly result: string }
  | { readonly kind: "scanner"; readonly valueType: string; readonly hasMatch: boolean }
  | { readonly kind: "hook" | "module" };

/** More names than Yacc's: those of Lex. Each method gives nothing for a name that is not its own. */
export interface Vocabulary {
  /** For a use that has its meaning whatever the user's code declares. */
  override(use: NameUse): Edit[] | undefined;
  /** `name` is the use's name without a prefix. */
  translate(parsed: ParsedCode, use: NameUse, name: string, site: Site): Edit[] | undefined;
}

export interface NameContext {
  readonly parameters: readonly Parameter[];
  /** All code that has the parameters in scope. */
  readonly bodies: Iterable<ParsedCode>;
  readonly prefix: string;
  /** The named tokens. */
  readonly tokens: ReadonlyMap<string, number>;
  readonly vocabulary?: Vocabulary;
}

export interface Translation {
  readonly edits: readonly Edit[];
  /** The statements that must come before the code. */
  readonly setUp: readonly string[];
  readonly free: readonly FreeName[];
}

const JUMPS: ReadonlyMap<string, string> = new Map([
  ["YYACCEPT", ""],
  ["YYABORT", "YY_FAILED"],
  ["YYERROR", "YY_REJECTED"],
  ["YYNOMEM", 'yygiveUp(yy, "memory exhausted", YY_EXHAUSTED)'],
]);

/** `%` stands for the parser. A macro may be written with or without `()`. */
const MEANINGS: ReadonlyMap<string, { code: string; form?: "macro" | "statement" }> = new Map([
  ["yyerrok", { code: "%.quiet = 0", form: "statement" }],
  ["yyclearin", { code: "%.token = YY_NO_TOKEN", form: "statement" }],
  ["YYRECOVERING", { code: "%.isRecovering", form: "macro" }],
  ["yychar", { code: "%.char" }],
  ["yynerrs", { code: "%.errorCount" }],
  ["yyerror", { code: "yyerrorIn(%)" }],
  // For the standard rules: the runtime is linked only from translated names.
  ["yysharedParts", { code: "yysharedParts" }],
]);

/** The names that `api.prefix` changes, without their `yy`. */
const PREFIXED = ["parse", "lex", "error", "lval", "lloc", "char", "nerrs"];

export function hasParser({ kind }: Site): boolean {
  return kind === "action" || kind === "hook";
}

function lookaheadLocation(use: NameUse): string {
  if (isAssigned(use.node)) return "yy.tokenOwner.location";
  return isWholeValue(use) ? "yycopyOf(yylookaheadLocation(yy))" : "yylookaheadLocation(yy)!";
}

export class Names {
  readonly scope: ModuleScope;
  readonly #vocabulary: Vocabulary | undefined;
  readonly #tokenNames: TokenNames;
  readonly #prefix: string;
  readonly #parameters: ReadonlySet<string>;
  readonly #assignedParameters: ReadonlySet<string>;
  readonly #diagnostics: Diagnostics;

  constructor(scope: ModuleScope, context: NameContext, diagnostics: Diagnostics) {
    const { parameters, bodies, prefix, tokens, vocabulary } = context;
    this.#tokenNames = new TokenNames(tokens, scope, prefix, diagnostics);
    this.scope = scope;
    this.#vocabulary = vocabulary;
    this.#prefix = prefix;
    this.#parameters = new Set(parameters.map(({ name }) => name));
    const uses = [...bodies].flatMap((parsed) => parsed.uses.filter(({ name }) => this.#parameters.has(name)));
    this.#assignedParameters = new Set(uses.filter(({ node }) => isAssigned(node)).map(({ name }) => name));
    this.#diagnostics = diagnostics;
  }

  /** How the user's code declares one of the classic names: with the grammar's prefix, with `yy`, or not at all. */
  declaredAs(name: string): string | undefined {
    return [this.#prefix + name.slice(2), name].find((spelling) => this.scope.declared.has(spelling));
  }

  /** A classic name with `yy` in place of the grammar's prefix. */
  unprefixed(name: string): string {
    const suffix = name.slice(this.#prefix.length);
    return this.#prefix !== "" && name.startsWith(this.#prefix) && PREFIXED.includes(suffix) ? `yy${suffix}` : name;
  }

  /** For code that is copied as it is, such as a type. */
  freeIn({ uses }: ParsedCode): FreeName[] {
    return uses.filter(({ name }) => !this.scope.declared.has(name));
  }

  /** Whether a function of this name, or a method of a value of this name, is known not to be typed `never`. */
  readonly returnsNormally = (name: string): boolean => {
    const statement = this.scope.declared.get(name)?.statement;
    if (statement)
      return typescript().isFunctionDeclaration(statement) && (statement.type?.getText() ?? "void") !== "never";
    if (this.#parameters.has(name)) return !this.#assignedParameters.has(name);
    return /^(?:\$|yy|YY|(?:BEGIN|ECHO|input|unput)$)/.test(name) || (STANDARD_NAMES.has(name) && name !== "process");
  };

  /** What makes `uses` work at a site. */
  translate(parsed: ParsedCode, uses: readonly NameUse[], site: Site): Translation {
    const edits: Edit[] = [];
    const free: FreeName[] = [];
    const parameters = new Set<string>();
    for (const use of uses) {
      if (hasParser(site) && !use.isType && this.#parameters.has(use.name)) {
        if (this.#assignedParameters.has(use.name)) edits.push(rename(use, `yy.params.${use.name}`));
        else parameters.add(use.name);
        continue;
      }
      const name = this.unprefixed(use.name);
      const meaning = this.#meaningOf(parsed, use, name, site);
      if (!meaning) free.push({ ...use, name });
      const isCopied = name === "yylloc" && isWholeValue(use);
      if (isCopied && !this.declaredAs(name)) warnOfLostWrite(use, this.scope, this.#diagnostics);
      if (
        typescript().isExportSpecifier(use.node.parent) &&
        meaning?.some(({ replacement }) => /[.(]/.test(replacement))
      )
        this.#diagnostics.error(use.span, `\`${use.name}\` is no variable, so it cannot be exported`, {
          help: "export a function or a constant that gives it",
        });
      const spelling = isCopied ? "yycopyOf(yylloc)" : name;
      edits.push(...(meaning ?? (spelling === use.name ? [] : [rename(use, spelling)])));
    }
    return { edits, free, setUp: parameters.size > 0 ? [`const { ${[...parameters].join(", ")} } = yy.params;`] : [] };
  }

  /** Nothing for a name that is left to the module. */
  #meaningOf(parsed: ParsedCode, use: NameUse, name: string, site: Site): Edit[] | undefined {
    const overridden = this.#vocabulary?.override(use) ?? this.#tokenNames.translate(use, site.kind === "scanner");
    if (overridden || this.scope.declared.has(use.name)) return overridden ?? [];
    if (isSurelyGlobal(use)) return undefined;
    const declared = name.startsWith("yy") && PREFIXED.includes(name.slice(2)) ? this.declaredAs(name) : undefined;
    if (declared) return [rename(use, declared)];
    return this.#vocabulary?.translate(parsed, use, name, site) ?? this.#yaccMeaningOf(parsed, use, name, site);
  }

  #yaccMeaningOf(parsed: ParsedCode, use: NameUse, name: string, site: Site): Edit[] | undefined {
    if (JUMPS.has(name)) return this.#translateJump(parsed, use, site);
    if (name === "YYBACKUP")
      this.#diagnostics.error(use.span, "`YYBACKUP` is not supported", {
        help: "set `yychar` to choose the next token",
      });
    if ((name === "yylval" || name === "yylloc") && hasParser(site) && !this.declaredAs("yylex"))
      return [rename(use, name === "yylval" ? "yy.value" : lookaheadLocation(use))];
    if (name === "yyerror" && !hasParser(site)) return [rename(use, "yyerrorNow")];

    const meaning = MEANINGS.get(name);
    if (!meaning) return undefined;
    const code = meaning.code.replace("%", hasParser(site) ? "yy" : "yyparserNow()");
    if (!meaning.form) return [rename(use, code)];
    const node = withEmptyCall(use);
    const replacement = meaning.form === "statement" && !isStatement(node) ? `void (${code})` : code;
    return [{ ...parsed.spanOf(node), replacement }];
  }

  #translateJump(parsed: ParsedCode, use: NameUse, site: Site): Edit[] {
    const node = withEmptyCall(use);
    if (site.kind !== "action" || isNested(node) || !isStatement(node)) {
      const help =
        site.kind === "action" && !isNested(node)
          ? `write \`if (condition) ${use.name};\``
          : "to stop the parse from a function, throw an exception";
      this.#diagnostics.error(use.span, `\`${use.name}\` must be a statement of an action itself`, { help });
      return [];
    }
    return [{ ...parsed.spanOf(node), replacement: `return ${JUMPS.get(use.name) || `yyaccept(yy, ${site.result})`}` }];
  }
}
