/** Gives the names that the user's code takes from Lex their meaning. */
import type { ts } from "ts-morph";
import type { ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import type { Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import { isAssigned, isNested, isStatement, isWholeValue, memberAccess, rename, withEmptyCall } from "../code-facts.js";
import type { ModuleScope } from "../module-scope.js";
import { hasParser, type Site, type Vocabulary } from "../names.js";
import type { NameUse, ParsedCode } from "../parse-code.js";
import { isUsedAsToken } from "../token-names.js";
import { BUFFER_FUNCTIONS, BUFFER_MAKERS, isBufferName, MEMORY_FUNCTIONS, usesBuffers } from "./buffer-names.js";
import { Emits } from "./emits.js";
import { CLASSIC_SCANNER, RESTARTS, ScannerAccess } from "./scanner-access.js";
import type { ScannerTokens } from "./scanner-tokens.js";

/** Each name's member of the scanner. */
const PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["yytext", "yytext"],
  ["yyleng", "yyleng"],
  ["yylloc", "yylloc"],
  ["yylineno", "lineno"],
  ["yyextra", "extra"],
  ["YY_START", "condition"],
  ["YYSTATE", "condition"],
]);

/** A function of the runtime, which takes the scanner first, or after a dot one of the scanner's methods. */
const FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ["BEGIN", ".begin"],
  ["yylex", ".lex"],
  ["yy_push_state", "yypushState"],
  ["yy_pop_state", "yypopState"],
  ["yy_top_state", "yytopState"],
  ["yyless", "yygiveBack"],
  ["yymore", "yykeepText"],
  ["input", "yytakeCharacter"],
  ["yyinput", "yytakeCharacter"],
  ["unput", "yypushBack"],
  ["yy_set_bol", "yysetLineStart"],
  ["yyforeignState", "yyforeignState"],
]);

const LEX_NAME = /^(?:yy|YY|(?:BEGIN|ECHO|REJECT|input|unput)$)/;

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
export function standsForCondition({ node }: NameUse): boolean {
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

/** Makes a call of a name, or an assignment to it, a call of `callee`, with `first` before its own arguments. */
function callEdits(parsed: ParsedCode, use: NameUse, callee: string, first?: string): Edit[] {
  const parent = use.node.parent as ts.CallExpression | ts.BinaryExpression;
  const isCall = typescript().isCallExpression(parent);
  const [argument] = isCall ? parent.arguments : [parent.right];
  const { end } = parsed.spanOf(parent);
  const opening = `${callee}(${first ?? ""}${first && argument ? ", " : ""}`;
  if (!argument) return [{ start: use.span.start, end, replacement: `${opening})` }];
  const head = { start: use.span.start, end: parsed.spanOf(argument).start, replacement: opening };
  return isCall ? [head] : [head, { start: end, end, replacement: ")" }];
}

export class ScannerNames implements Vocabulary {
  readonly tokens: ScannerTokens;
  readonly emits: Emits;
  readonly allCode: readonly ParsedCode[];
  readonly #usesBuffers: boolean;
  readonly #conditions: ReadonlySet<string>;
  readonly #access: ScannerAccess;
  readonly #hasOutput: boolean;
  /** As in flex, `yylineno` is a plain variable where the code sets it and no option asks for lines to be counted. */
  readonly #ownsLineno: boolean;
  readonly #diagnostics: Diagnostics;

  constructor(
    spec: ScannerSpec,
    tokens: ScannerTokens,
    scope: ModuleScope,
    allCode: readonly ParsedCode[],
    diagnostics: Diagnostics,
  ) {
    this.tokens = tokens;
    this.allCode = allCode;
    this.#usesBuffers = usesBuffers(allCode, scope);
    this.emits = new Emits(spec, tokens, scope, diagnostics);
    this.#conditions = new Set(spec.conditions.map(({ name }) => name));
    this.#access = new ScannerAccess(allCode, tokens.prefix, scope);
    this.#hasOutput = scope.declared.has("yyout");
    this.#ownsLineno =
      !spec.options.countsLines &&
      allCode.some(({ uses }) => uses.some(({ name, node }) => name === "yylineno" && isAssigned(node)));
    this.#diagnostics = diagnostics;
  }

  /** `ECHO`, for the scanner that an expression gives. */
  echo(scanner: string): string {
    return this.#hasOutput ? `yyout.write(${scanner}.yytext)` : `yyecho(${scanner})`;
  }

  /** A start condition where one is called for, whatever else has its name. */
  override(use: NameUse): Edit[] | undefined {
    return this.#conditions.has(use.name) && standsForCondition(use)
      ? [rename(use, `yyCondition.${use.name}`)]
      : undefined;
  }

  translate(parsed: ParsedCode, use: NameUse, name: string, site: Site): Edit[] | undefined {
    if (isBufferName(name) && !this.tokens.isToken(name)) {
      this.#diagnostics.warn("yacc", use.span, `POSIX Lex has no \`${name}\``);
      if (this.#usesBuffers) return this.#buffer(parsed, use, site);
    }
    if (use.isType || (hasParser(site) && (name === "yylval" || name === "yylloc"))) return undefined;
    if (!LEX_NAME.test(name) && !this.#conditions.has(name)) return undefined;
    const scanner = this.#access.scannerFor(use, parsed, site);
    if (name === "yylval") return [this.#value(parsed, use, site, scanner)];
    if (name === "yylloc" && isWholeValue(use)) return [rename(use, `yycopyOf(${scanner}.yylloc)`)];
    if (name === "yylineno" && this.#ownsLineno) return [rename(use, `${scanner}.ownLineno`)];
    if ((name === "yytext" || name === "yyleng") && isAssigned(use.node)) {
      this.#diagnostics.warn("other", use.span, `\`${name}\` cannot be changed here, so this will throw`, {
        help: "put the new text in `yylval` or a variable, or shorten the match with `yyless`",
      });
    }
    if (name === "yyemit" && !this.tokens.isToken(name)) {
      this.#diagnostics.warn("yacc", use.span, "neither POSIX Lex nor flex has `yyemit`");
      return this.emits.translate(parsed, use, site, scanner);
    }
    if (PROPERTIES.has(name)) return [rename(use, `${scanner}.${PROPERTIES.get(name)}`)];

    const isCalled = formOf(use) !== "value";
    const target = FUNCTIONS.get(name);
    if (target && (isCalled || !this.tokens.isToken(name))) {
      const isMethod = target.startsWith(".");
      if (isCalled)
        return isMethod ? callEdits(parsed, use, scanner + target) : callEdits(parsed, use, target, scanner);
      return [rename(use, isMethod ? `${scanner}${target}.bind(${scanner})` : `${target}.bind(undefined, ${scanner})`)];
    }
    if (RESTARTS.has(name) && isCalled) return callEdits(parsed, use, this.#access.restartFor(use, parsed, site));
    if (this.#conditions.has(name)) {
      if (!this.tokens.isToken(name)) return [rename(use, `yyCondition.${name}`)];
      if (!isUsedAsToken(use))
        this.#diagnostics.warn("other", use.span, `this \`${name}\` is the token, not the start condition`, {
          help: `write \`Token.${name}\` or \`Condition.${name}\``,
        });
    }
    return this.#macro(parsed, use, name, site, scanner);
  }

  #buffer(parsed: ParsedCode, use: NameUse, site: Site): Edit[] {
    const { name } = use;
    if (name === "YY_BUFFER_STATE") return [rename(use, "YYTextBuffer")];
    if (BUFFER_MAKERS.has(name)) return [rename(use, "yycreateBuffer")];
    const scanner = this.#access.scannerFor(use, parsed, site);
    if (name === "YY_CURRENT_BUFFER") return [rename(use, `yycurrentBuffer(${scanner})`)];
    const isAfresh = scanner === CLASSIC_SCANNER;
    if (isAfresh && name === "yy_scan_string") return [rename(use, "yyscanStringAfresh")];
    const target = isAfresh && name === "yy_switch_to_buffer" ? "yyswitchAfresh" : BUFFER_FUNCTIONS.get(name)!;
    return formOf(use) === "call"
      ? callEdits(parsed, use, target, scanner)
      : [rename(use, `${target}.bind(undefined, ${scanner})`)];
  }

  #value(parsed: ParsedCode, use: NameUse, site: Site, scanner: string): Edit {
    const access = memberAccess(use);
    const memberType = access && this.tokens.typeOfMember(access.name.text);
    const slot = `yyslot<${memberType ?? (site.kind === "scanner" ? site.valueType : this.tokens.anyType)}>(${scanner}).value`;
    return memberType ? { ...parsed.spanOf(access), replacement: slot } : rename(use, slot);
  }

  #macro(parsed: ParsedCode, use: NameUse, name: string, site: Site, scanner: string): Edit[] | undefined {
    const node = withEmptyCall(use);
    const replace = (replacement: string): Edit[] => [{ ...parsed.spanOf(node), replacement }];
    const refuse = (message: string, help: string): Edit[] =>
      this.#diagnostics.error(use.span, message, { help }) ?? [];
    if (name === "YY_NULL") return replace("0");
    if (name === "YY_AT_BOL") return replace(`${scanner}.isAtLineStart`);
    if (name === "ECHO" && (isStatement(node) || !this.tokens.isToken(name))) return replace(this.echo(scanner));
    if (name === "REJECT" && isStatement(node)) {
      return site.kind === "scanner" && site.hasMatch && !isNested(node)
        ? [{ ...parsed.spanOf(node.parent), replacement: "{ yyreject(yy); continue yynextMatch; }" }]
        : refuse("`REJECT` must be a statement of the action of a pattern itself", "it goes on to the next best match");
    }
    if (MEMORY_FUNCTIONS.has(name))
      return refuse(`\`${name}\` is not supported: a buffer holds a string`, MEMORY_FUNCTIONS.get(name)!);
    if (name === "yyerror" && !hasParser(site))
      return [rename(use, this.tokens.isAlone ? `yyscanErrorIn(${scanner})` : "yyerrorAtMatch")];
    if (name !== "yyterminate") return undefined;
    const isOwnStatement = site.kind === "scanner" && isStatement(node) && !isNested(node);
    return isOwnStatement
      ? replace("return 0")
      : refuse("`yyterminate()` must be a statement of a scanner's action itself", "it means `return 0`");
  }
}
