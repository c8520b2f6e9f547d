/** Gives the names that the user's code takes from Yacc their meaning, and notes what the runtime needs for them. */
import type { Diagnostics } from "../source/diagnostics.js";
import { isAssigned, isNested, isStatement, memberAccess, rename, withEmptyCall } from "./code-facts.js";
import type { ModuleScope } from "./module-scope.js";
import type { Parameter } from "./parameters.js";
import type { NameUse, ParsedCode } from "./parse-code.js";
import type { ScannerNames } from "./scanner/scanner-names.js";
import type { Edit } from "../source/text.js";

/** Parts of the runtime that only certain code calls for. */
export type Need =
  | "accepts"
  | "asksRecovery"
  | "clears"
  | "countsErrors"
  | "current"
  | "emptySpans"
  | "errok"
  | "locations"
  | "looseErrok"
  | "rejects"
  | "returns"
  | "signals"
  | "yychar"
  | "yyerror";

/** Where code runs: as a rule's or a scanner's action, in another function that has the parser at hand, or anywhere. */
export type Site =
  | { readonly kind: "action"; readonly result: string; readonly followsToken: boolean }
  | { readonly kind: "scanner"; readonly valueType: string }
  | { readonly kind: "hook" | "module" };

const JUMPS: ReadonlyMap<string, string> = new Map([
  ["YYACCEPT", ""],
  ["YYABORT", "YY_FAILED"],
  ["YYERROR", "YY_REJECTED"],
  ["YYNOMEM", "YY_EXHAUSTED"],
]);

/** `%` stands for the parser. A macro may be written with or without `()`. */
const MEANINGS: ReadonlyMap<string, { code: string; need: Need; form?: "macro" | "statement" }> = new Map([
  ["yyerrok", { code: "%.quiet = 0", need: "errok", form: "statement" }],
  ["yyclearin", { code: "%.token = YY_NO_TOKEN", need: "clears", form: "statement" }],
  ["YYRECOVERING", { code: "%.isRecovering", need: "asksRecovery", form: "macro" }],
  ["yychar", { code: "%.char", need: "yychar" }],
  ["yynerrs", { code: "%.errorCount", need: "countsErrors" }],
  ["yyerror", { code: "yyerrorIn(%)", need: "yyerror" }],
]);

/** The names that `api.prefix` changes, without their `yy`. */
const PREFIXED = ["parse", "lex", "error", "lval", "lloc", "char", "nerrs"];

function hasParser({ kind }: Site): boolean {
  return kind === "action" || kind === "hook";
}

export class Names {
  readonly needs = new Set<Need>();
  /** What the user's code uses and nothing of the user's declares. */
  readonly freeValues = new Set<string>();
  readonly freeTypes = new Set<string>();
  /** The members that code reaches through `yylval.`. */
  readonly yylvalMembers = new Set<string>();
  readonly scope: ModuleScope;
  /** Whether the user has a `yylex`, and with it `yylval` and `yylloc` as variables. */
  readonly isClassic: boolean;
  readonly #scanner: ScannerNames | undefined;
  readonly #prefix: string;
  readonly #parameters: ReadonlySet<string>;
  readonly #diagnostics: Diagnostics;
  readonly #assignedParameters = new Set<string>();

  constructor(
    scope: ModuleScope,
    parameters: readonly Parameter[],
    prefix: string,
    diagnostics: Diagnostics,
    scanner?: ScannerNames,
  ) {
    this.#scanner = scanner;
    this.scope = scope;
    this.#parameters = new Set(parameters.map(({ name }) => name));
    this.#prefix = prefix;
    this.#diagnostics = diagnostics;
    this.isClassic = this.declaredAs("yylex") !== undefined;
  }

  get hasScanner(): boolean {
    return this.#scanner !== undefined;
  }

  /** How the user's code declares one of the classic names: with the grammar's prefix, with `yy`, or not at all. */
  declaredAs(name: string): string | undefined {
    return [this.#prefix + name.slice(2), name].find((spelling) => this.scope.declared.has(spelling));
  }

  /** Must see all code that has the parameters in scope before any is translated. */
  noteAssignments({ uses }: ParsedCode): void {
    for (const { name, node } of uses)
      if (this.#parameters.has(name) && isAssigned(node)) this.#assignedParameters.add(name);
  }

  /** For code that is copied as it is, such as a type. */
  noteUses({ uses }: ParsedCode): void {
    for (const { name, isType } of uses)
      if (!this.scope.declared.has(name)) (isType ? this.freeTypes : this.freeValues).add(name);
  }

  /** The edits that make `uses` work at a site, and the statements that must come before the code. */
  translate(parsed: ParsedCode, uses: readonly NameUse[], site: Site): { edits: Edit[]; setUp: string[] } {
    const edits: Edit[] = [];
    const parameters = new Set<string>();
    for (const use of uses) {
      const isParameter = hasParser(site) && !use.isType && this.#parameters.has(use.name);
      if (isParameter && this.#assignedParameters.has(use.name)) edits.push(rename(use, `yy.params.${use.name}`));
      else if (isParameter) parameters.add(use.name);
      else edits.push(...this.#translateName(parsed, use, site));
    }
    return { edits, setUp: parameters.size > 0 ? [`const { ${[...parameters].join(", ")} } = yy.params;`] : [] };
  }

  #translateName(parsed: ParsedCode, use: NameUse, site: Site): Edit[] {
    const suffix = use.name.slice(this.#prefix.length);
    const name =
      use.name.startsWith(this.#prefix) && PREFIXED.includes(suffix) && this.#prefix !== "" ? `yy${suffix}` : use.name;
    const member = name === "yylval" ? memberAccess(use) : undefined;
    if (member) this.yylvalMembers.add(member.name.text);
    const condition = this.#scanner?.translateCondition(use);
    if (condition || this.scope.declared.has(use.name)) return condition ?? [];
    const declared = name.startsWith("yy") && PREFIXED.includes(name.slice(2)) ? this.declaredAs(name) : undefined;
    if (declared) return [rename(use, declared)];
    const ofScanner = this.#scanner?.translate(parsed, use, name, site);
    if (ofScanner) return ofScanner;
    if (JUMPS.has(name)) return this.#translateJump(parsed, use, site);
    if (name === "YYBACKUP")
      this.#diagnostics.error(use.span, "`YYBACKUP` is not supported", {
        help: "set `yychar` to choose the next token",
      });

    const parser = hasParser(site) ? "yy" : "yycurrent";
    const meaning = MEANINGS.get(name);
    if (meaning) {
      this.needs.add(meaning.need);
      // Just after a token has been shifted, `yyerrok` cannot bring the parser back to the same error.
      if (name === "yyerrok" && !(site.kind === "action" && site.followsToken)) this.needs.add("looseErrok");
      if (!hasParser(site)) this.needs.add("current");
      const code = meaning.code.replace("%", parser);
      if (!meaning.form) return [rename(use, code)];
      const node = withEmptyCall(use);
      return [
        {
          ...parsed.spanOf(node),
          replacement: meaning.form === "statement" && !isStatement(node) ? `void (${code})` : code,
        },
      ];
    }
    if (!this.isClassic && hasParser(site) && (name === "yylval" || name === "yylloc")) {
      return [rename(use, name === "yylval" ? "yy.value" : "yy.lexer.location")];
    }
    (use.isType ? this.freeTypes : this.freeValues).add(name);
    return name === use.name ? [] : [rename(use, name)];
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
    this.needs.add("signals");
    if (use.name === "YYERROR") this.needs.add("rejects");
    if (use.name === "YYACCEPT") this.needs.add("accepts");
    return [{ ...parsed.spanOf(node), replacement: `return ${JUMPS.get(use.name) || `yyaccept(yy, ${site.result})`}` }];
  }
}
