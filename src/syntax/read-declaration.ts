import { textOf, type Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import {
  ALL_DIRECTIVES,
  checkOutdated,
  checkPosix,
  modernSpelling,
  OPTION_ARGUMENTS,
  RULE_DIRECTIVES,
} from "./directives.js";
import { readRuleTemplate } from "./read-rules.js";
import type { TokenOf, TokenStream } from "./token-stream.js";
import type {
  CodeDeclaration,
  Declaration,
  DeclaredSymbol,
  HookDeclaration,
  SymbolName,
  SymbolsDeclaration,
  Tag,
} from "./tree.js";

/** Directives of other generators that people bring along. */
const FOREIGN_HELP: ReadonlyMap<string, string> = new Map([
  ["%lex", "Jison's inline scanner is not Yacc: write the scanner in a file of its own"],
  ["%option", "`%option` belongs in a scanner's `.l` file"],
  ["%ebnf", "leave it out: groups, `x?`, `x*` and `x+` need no declaration"],
]);

function readSymbols(stream: TokenStream, role: SymbolsDeclaration["role"], span: Span): Declaration[] | undefined {
  const symbols: DeclaredSymbol[] = [];
  let tag: Tag | undefined;
  do {
    tag = stream.accept("tag")?.tag ?? tag;
    const name = stream.expect("symbol", `a symbol after \`${textOf(stream.peek(-1).span)}\``)?.name;
    if (!name) return undefined;
    const code = role === "type" ? undefined : stream.accept("integer");
    const takesAlias = (role === "token" || role === "nterm") && name.kind !== "string";
    symbols.push({ name, tag, code, alias: takesAlias ? stream.acceptSymbol("string")?.name : undefined });
  } while (stream.peek().kind === "tag" || (stream.peek().kind === "symbol" && !stream.atRuleStart()));
  return [{ kind: "symbols", role, symbols, span }];
}

function readHook(stream: TokenStream, hook: HookDeclaration["hook"], span: Span): Declaration[] | undefined {
  const code = stream.expect("code", `code in braces after \`%${hook}\``)?.code;
  if (!code) return undefined;
  const symbols: SymbolName[] = [];
  const tags: Tag[] = [];
  for (let token; (token = stream.accept("symbol") ?? stream.accept("tag"));) {
    if (token.kind === "symbol") symbols.push(token.name);
    else tags.push(token.tag);
  }
  if (symbols.length + tags.length === 0) return stream.complain(`the symbols or tags that this \`%${hook}\` is for`);
  return [{ kind: "hook", hook, code, symbols, tags, span }];
}

function readDefine(stream: TokenStream, start: Span): Declaration[] | undefined {
  const variable = (stream.acceptSymbol("identifier") ?? stream.acceptSymbol("string"))?.name.value;
  if (variable === undefined) return stream.complain("a variable's name after `%define`");
  const token = stream.accept("symbol") ?? stream.accept("code") ?? stream.accept("integer");
  const common = { kind: "define", variable, span: stream.since(start) } as const;
  if (token?.kind === "code") {
    return [{ ...common, form: "braces", value: textOf(token.code.span).trim(), valueSpan: token.code.span }];
  }
  if (token?.kind === "symbol") {
    return [{ ...common, form: token.name.kind === "identifier" ? "keyword" : "string", value: token.name.value }];
  }
  return [{ ...common, form: "keyword", value: token ? String(token.value) : "" }];
}

function readCode(stream: TokenStream, role: CodeDeclaration["role"], span: Span): Declaration[] | undefined {
  const word = role === "code" || role === "union" ? stream.acceptSymbol("identifier") : undefined;
  const qualifier = word && { name: word.name.value, span: word.span };
  const declarations: Declaration[] = [];
  do {
    const code = stream.expect("code", `code in braces after \`%${role}\``)?.code;
    if (!code) return undefined;
    declarations.push({ kind: "code", role, qualifier, code, span });
  } while (role.endsWith("param") && stream.peek().kind === "code");
  return declarations;
}

function readNames(stream: TokenStream, kind: "start" | "avoid-insert", span: Span): Declaration[] | undefined {
  const symbols: SymbolName[] = [];
  for (let token; (token = stream.accept("symbol"));) symbols.push(token.name);
  return symbols.length > 0 ? [{ kind, symbols, span }] : stream.complain(`a symbol after \`%${kind}\``);
}

function readFallback(stream: TokenStream, span: Span): Declaration[] | undefined {
  const target = stream.expect("symbol", "a token after `%fallback`")?.name;
  if (!target) return undefined;
  const symbols: SymbolName[] = [];
  while (stream.peek().kind === "symbol" && !stream.atRuleStart()) symbols.push(stream.accept("symbol")!.name);
  if (symbols.length === 0) return stream.complain(`the tokens that fall back to \`${target.spelling}\``);
  return [{ kind: "fallback", target, symbols, span }];
}

function readOption(stream: TokenStream, name: string, start: Span): Declaration[] | undefined {
  const argument = OPTION_ARGUMENTS.get(name);
  if (argument === "string") stream.accept("=");
  let value: string | undefined;
  if (argument === "integer") value = stream.expect("integer", `a number after \`${name}\``)?.value.toString();
  else if (argument !== "none") value = stream.acceptSymbol("string")?.name.value;
  if (value === undefined && argument === "string") stream.complain(`a string after \`${name}\``);
  if (value === undefined && (argument === "string" || argument === "integer")) return undefined;
  const option = { kind: "option", name, value, span: stream.since(start) } as const;
  checkOutdated(option, stream.diagnostics);
  return [option];
}

/** Reads what follows a directive. Gives nothing after reporting an error. */
export function readDeclaration(stream: TokenStream, directive: TokenOf<"directive">): Declaration[] | undefined {
  const { span, name: written } = directive;
  const name = modernSpelling(written);
  if (!ALL_DIRECTIVES.has(name)) {
    const help = FOREIGN_HELP.get(name) ?? didYouMean(name, ALL_DIRECTIVES);
    return stream.diagnostics.error(span, `unknown directive \`${written}\``, { help });
  }
  checkPosix(written, span, stream.diagnostics);
  if (OPTION_ARGUMENTS.has(name)) return readOption(stream, name, span);
  if (RULE_DIRECTIVES.has(name)) return stream.diagnostics.error(span, `\`${name}\` belongs inside a rule`);
  const word = name.slice(1);
  switch (word) {
    case "define":
      return readDefine(stream, span);
    case "start":
    case "avoid-insert":
      return readNames(stream, word, span);
    case "fallback":
      return readFallback(stream, span);
    case "rule":
    case "inline": {
      const template = readRuleTemplate(stream, name);
      return template && [template];
    }
    case "insert":
    case "destructor":
    case "printer":
      return readHook(stream, word, span);
    case "code":
    case "union":
    case "initial-action":
    case "parse-param":
    case "lex-param":
    case "param":
      return readCode(stream, word, span);
    default:
      return readSymbols(stream, word as SymbolsDeclaration["role"], span);
  }
}
