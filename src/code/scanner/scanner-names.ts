/** Gives the names that the user's code takes from Lex their meaning, and notes what the scanner needs for them. */
import type { ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { isAssigned, isNested, isStatement, memberAccess, rename, withEmptyCall } from "../code-facts.js";
import { typescript } from "../../support/compiler.js";
import type { Site } from "../names.js";
import type { NameUse, ParsedCode } from "../parse-code.js";
import type { Edit } from "../../source/text.js";
import type { ScannerTokens } from "./scanner-tokens.js";

export const SCANNER_NEEDS = [
  "conditionStack",
  "currentScanner",
  "echo",
  "extra",
  "length",
  "less",
  "lineno",
  "more",
  "numbers",
  "parsersScanner",
  "read",
  "restarts",
  "scannerErrors",
  "setsLineStart",
  "setsLineno",
  "setsLocation",
  "textTokens",
  "typedValues",
  "unput",
] as const;

export type ScannerNeed = (typeof SCANNER_NEEDS)[number];

/** A name's member of the scanner. */
type Member = readonly [member: string, need?: ScannerNeed];

const PROPERTIES: ReadonlyMap<string, Member> = new Map<string, Member>([
  ["yytext", ["yytext"]],
  ["yyleng", ["yyleng", "length"]],
  ["yylloc", ["location", "setsLocation"]],
  ["yylineno", ["lineno", "lineno"]],
  ["yyextra", ["extra", "extra"]],
  ["YY_START", ["condition"]],
  ["YYSTATE", ["condition"]],
]);

const METHODS: ReadonlyMap<string, Member> = new Map<string, Member>([
  ["BEGIN", ["begin"]],
  ["yy_push_state", ["pushCondition", "conditionStack"]],
  ["yy_pop_state", ["popCondition", "conditionStack"]],
  ["yy_top_state", ["topCondition", "conditionStack"]],
  ["yyless", ["less", "less"]],
  ["yymore", ["more", "more"]],
  ["input", ["read", "read"]],
  ["yyinput", ["read", "read"]],
  ["unput", ["unput", "unput"]],
  ["yy_set_bol", ["setLineStart", "setsLineStart"]],
  ["yylex", ["lex"]],
]);

const RESTARTS = new Set(["yyrestart", "yy_scan_string", "yyin"]);
const BUFFER_FUNCTIONS =
  /^yy(?:_(?:create|switch_to|delete|flush|new)_buffer|(?:push|pop)_buffer_state|_scan_(?:buffer|bytes))$/;

/** `name(...)`, or `name = value`, which is also how `BEGIN name` is parsed. */
function formOf({ node }: NameUse): "call" | "assignment" | "value" {
  const api = typescript();
  const { parent } = node;
  if (api.isCallExpression(parent) && parent.expression === node) return "call";
  return api.isBinaryExpression(parent) &&
    parent.left === node &&
    parent.operatorToken.kind === api.SyntaxKind.EqualsToken
    ? "assignment"
    : "value";
}

/** Whether the name is given to a function of start conditions, or compared with the current one. */
function standsForCondition({ node }: NameUse): boolean {
  const api = typescript();
  const user = api.findAncestor(
    node.parent,
    (each) => !api.isParenthesizedExpression(each) && !api.isConditionalExpression(each),
  )!;
  const others = api.isCallExpression(user)
    ? [user.expression]
    : api.isBinaryExpression(user)
      ? [user.left, user.right]
      : api.isCaseClause(user)
        ? [user.parent.parent.expression]
        : [];
  return others.some((other) => /^(?:BEGIN|yy_push_state|YY_START|YYSTATE|yy_top_state\(\))$/.test(other.getText()));
}

export class ScannerNames {
  readonly needs = new Set<ScannerNeed>();
  readonly tokens: ScannerTokens;
  readonly #conditions: ReadonlySet<string>;
  readonly #diagnostics: Diagnostics;

  constructor(spec: ScannerSpec, tokens: ScannerTokens, diagnostics: Diagnostics) {
    this.tokens = tokens;
    this.#conditions = new Set(spec.conditions.map(({ name }) => name));
    this.#diagnostics = diagnostics;
  }

  isCondition(name: string): boolean {
    return this.#conditions.has(name);
  }

  #scannerAt(site: Site): string {
    if (site.kind === "scanner") return "yy";
    this.needs.add(site.kind === "module" ? "currentScanner" : "parsersScanner");
    return site.kind === "module" ? "yyscanning" : "yyscannerOf(yy)";
  }

  #member([member, need]: Member, site: Site): string {
    if (need) this.needs.add(need);
    return `${this.#scannerAt(site)}.${member}`;
  }

  /** A start condition where one is called for, whatever else has its name. */
  translateCondition(use: NameUse): Edit[] | undefined {
    return this.isCondition(use.name) && standsForCondition(use) ? [rename(use, `yyCondition.${use.name}`)] : undefined;
  }

  /** `name` is the use's name without a prefix. Gives nothing for a name that is not Lex's. */
  translate(parsed: ParsedCode, use: NameUse, name: string, site: Site): Edit[] | undefined {
    if (use.isType) return undefined;
    const isInParser = site.kind === "action" || site.kind === "hook";
    if (isInParser && (name === "yylval" || name === "yylloc")) return undefined;
    if (name === "yylval") return [this.#value(parsed, use, site)];
    if (name === "yylineno" && isAssigned(use.node)) this.needs.add("setsLineno");
    if (PROPERTIES.has(name)) return [rename(use, this.#member(PROPERTIES.get(name)!, site))];

    const form = formOf(use);
    const method = METHODS.get(name);
    if (method && form !== "value") return this.#call(parsed, use, this.#member(method, site));
    if (method && !this.tokens.isToken(name))
      return [rename(use, `${this.#member(method, site)}.bind(${this.#scannerAt(site)})`)];
    if (RESTARTS.has(name) && form !== "value") {
      if (site.kind === "module") this.needs.add("restarts");
      return this.#call(parsed, use, site.kind === "module" ? "yyrestart" : this.#member(["reset"], site));
    }
    if (this.isCondition(name) && !this.tokens.isToken(name)) return [rename(use, `yyCondition.${name}`)];
    return this.#macro(parsed, use, name, site);
  }

  #call(parsed: ParsedCode, use: NameUse, callee: string): Edit[] {
    const { parent } = use.node;
    if (!typescript().isBinaryExpression(parent)) return [rename(use, callee)];
    const { start, end } = parsed.spanOf(parent.right);
    return [
      { start: use.span.start, end: start, replacement: `${callee}(` },
      { start: end, end, replacement: ")" },
    ];
  }

  #value(parsed: ParsedCode, use: NameUse, site: Site): Edit {
    this.needs.add("typedValues");
    const access = memberAccess(use);
    const memberType = access && this.tokens.typeOfMember(access.name.text);
    const slot = `yyslot<${memberType ?? (site.kind === "scanner" ? site.valueType : this.tokens.anyType)}>(${this.#scannerAt(site)}).value`;
    return memberType ? { ...parsed.spanOf(access), replacement: slot } : rename(use, slot);
  }

  #macro(parsed: ParsedCode, use: NameUse, name: string, site: Site): Edit[] | undefined {
    const node = withEmptyCall(use);
    const replace = (replacement: string): Edit[] => [{ ...parsed.spanOf(node), replacement }];
    const refuse = (message: string, help: string): Edit[] =>
      this.#diagnostics.error(use.span, message, { help }) ?? [];
    if (name === "YY_NULL") return replace("0");
    if (name === "YY_AT_BOL") return replace(this.#member(["isAtLineStart", "setsLineStart"], site));
    if (name === "ECHO" && (isStatement(node) || !this.tokens.isToken(name)))
      return replace(this.#member(["echo()", "echo"], site));
    if (name === "REJECT" && isStatement(node)) {
      return refuse(
        "`REJECT` is not supported: it would make scanning backtrack",
        "decide in the action, with `yyless` or a start condition, or use trailing context",
      );
    }
    if (BUFFER_FUNCTIONS.test(name))
      return refuse(
        `\`${name}\` is not supported: a scanner reads one string`,
        "go on with another by `yyrestart(text)`, or make a second scanner with `createLexer`",
      );
    if (name === "yyerror" && this.tokens.isAlone) {
      this.needs.add("scannerErrors");
      return [rename(use, `yyscanErrorIn(${this.#scannerAt(site)})`)];
    }
    if (name !== "yyterminate") return undefined;
    const isOwnStatement = site.kind === "scanner" && isStatement(node) && !isNested(node);
    return isOwnStatement
      ? replace("return 0")
      : refuse("`yyterminate()` must be a statement of a scanner's action itself", "it means `return 0`");
  }
}
