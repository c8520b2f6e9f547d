import { LIMITS } from "../source/limits.js";
import { textOf, type Span } from "../source/source-file.js";
import { checkPosix, modernSpelling, RULE_DIRECTIVES } from "./directives.js";
import type { TokenOf, TokenStream } from "./token-stream.js";
import type { ActionElement, Alternative, Label, RuleGroup, RuleTemplate, SymbolElement } from "./tree.js";

type Modifiers = { -readonly [Key in Exclude<keyof Alternative, "elements" | "span">]?: Alternative[Key] };

function readModifier(stream: TokenStream, { name: written, span }: TokenOf<"directive">, modifiers: Modifiers): void {
  const name = modernSpelling(written);
  checkPosix(written, span, stream.diagnostics);
  const set = <Key extends keyof Modifiers>(key: Key, value: Modifiers[Key]): void => {
    if (modifiers[key]) stream.diagnostics.error(stream.since(span), `a rule takes only one \`${name}\``);
    modifiers[key] = value;
  };
  if (name === "%empty") return set("empty", span);
  if (name === "%merge") return set("merge", stream.expect("tag", "a function's name in `<>` after `%merge`")?.tag);
  if (name === "%prec") {
    const token = stream.expect("symbol", "a token after `%prec`");
    return set("prec", token && { name: token.name, span: stream.since(span) });
  }
  const key = name === "%dprec" ? "dprec" : name === "%expect" ? "expect" : "expectRr";
  set(key, stream.expect("integer", `a number after \`${name}\``));
}

function refuseNesting(stream: TokenStream): undefined {
  stream.abandon(`reusable rules are nested more than ${LIMITS.patternDepth} deep`);
}

/** A symbol, `name(operands)`, or either with `?`, `*` or `+`. A label may stand before or after the suffix. */
function readTerm(stream: TokenStream, depth: number): SymbolElement | undefined {
  const symbol = stream.accept("symbol");
  if (!symbol) return undefined;
  const { name, span: start } = symbol;
  let term: SymbolElement = { kind: "symbol", name, span: start };
  if (depth >= LIMITS.patternDepth && stream.peek().kind === "(") return refuseNesting(stream);
  if (stream.accept("(")) {
    const operands: SymbolElement[] = [];
    do {
      const operand = readTerm(stream, depth + 1);
      if (operand) operands.push(operand);
      else stream.complain("a symbol");
    } while (stream.accept(","));
    stream.expect(")", "`,` or `)`");
    term = { ...term, operands, span: stream.since(start) };
  }
  let label = stream.accept("label");
  for (let mark; (mark = stream.accept("?") ?? stream.accept("*") ?? stream.accept("+"));) {
    if (depth++ >= LIMITS.patternDepth) return refuseNesting(stream);
    term = { kind: "symbol", name, operands: [term], suffix: mark.kind, span: stream.since(start) };
  }
  if (term.operands) stream.diagnostics.warn("yacc", term.span, "neither POSIX Yacc nor Bison has reusable rules");
  label ??= stream.accept("label");
  return label ? { ...term, label } : term;
}

function readElement(stream: TokenStream): SymbolElement | ActionElement | undefined {
  if (stream.peek().kind === "symbol") return readTerm(stream, 0);
  // Early Yacc wrote `= { action }`.
  if (stream.peek().kind === "=" && stream.peek(1).kind === "code") stream.advance();
  const tag = stream.peek(1).kind === "code" ? stream.accept("tag")?.tag : undefined;
  const action = stream.accept("code") ?? stream.accept("predicate");
  if (!action) return undefined;
  if (tag) stream.diagnostics.warn("yacc", tag.span, "POSIX Yacc has no typed mid-rule actions");
  const { code, span, kind } = action;
  return { kind: "action", code, isPredicate: kind === "predicate", tag, label: stream.accept("label"), span };
}

function endsAlternative(stream: TokenStream): boolean {
  return (
    stream.atRuleStart() || ["|", ";", "directive", "prologue", "%%", "epilogue", "end"].includes(stream.peek().kind)
  );
}

/** `opener` is the `:` or `|` before the alternative: an empty one sits just after it. */
function readAlternative(stream: TokenStream, opener: Span): Alternative {
  const elements: (SymbolElement | ActionElement)[] = [];
  const modifiers: Modifiers = {};
  const first = stream.peek();
  for (;;) {
    const token = stream.peek();
    const element = readElement(stream);
    if (element) {
      elements.push(element);
    } else if (token.kind === "directive" && RULE_DIRECTIVES.has(modernSpelling(token.name))) {
      readModifier(stream, stream.accept("directive")!, modifiers);
    } else if (endsAlternative(stream)) {
      const span = token === first ? opener.source.span(opener.end) : stream.since(first.span);
      return { elements, ...modifiers, span };
    } else {
      const text = textOf(token.span);
      const help = text.length === 1 ? `to use it as a token, quote it: '${text}'` : undefined;
      stream.complain("a symbol, an action, `|` or `;`", help);
      stream.advance();
    }
  }
}

function readAlternatives(stream: TokenStream): Alternative[] {
  const alternatives = [readAlternative(stream, stream.advance().span)];
  for (let token; (token = stream.accept("|") ?? stream.accept(";"));) {
    if (token.kind === "|") alternatives.push(readAlternative(stream, token.span));
  }
  return alternatives;
}

/** Reads `name: alternative | alternative ;`. The stream is at the start of a rule. */
export function readRuleGroup(stream: TokenStream): RuleGroup {
  const { name: lhs } = stream.advance() as TokenOf<"symbol">;
  return { kind: "rules", lhs, label: stream.accept("label"), alternatives: readAlternatives(stream) };
}

/** Reads `name(A, B) <type>: alternatives ;`, after `%rule` or `%inline`. Gives nothing after reporting an error. */
export function readRuleTemplate(stream: TokenStream, directive: string): RuleTemplate | undefined {
  const next = stream.peek();
  const isInline =
    directive === "%inline" || (next.kind === "directive" && next.name === "%inline" && stream.advance() === next);
  const name = stream.peek();
  if (name.kind !== "symbol" || name.name.kind !== "identifier")
    return stream.complain(`a rule's name after \`${directive}\``);
  stream.advance();
  const parameters: Label[] = [];
  for (let more: unknown = stream.accept("("); more; more = stream.accept(",")) {
    const parameter = stream.acceptSymbol("identifier");
    if (!parameter) return stream.complain("a parameter's name");
    if (parameters.some((earlier) => earlier.name === parameter.name.value))
      stream.diagnostics.error(parameter.span, "this parameter is named twice");
    parameters.push({ name: parameter.name.value, span: parameter.span });
  }
  if (parameters.length > 0 && !stream.expect(")", "`,` or `)`")) return undefined;
  const label = stream.accept("label");
  const tag = stream.accept("tag")?.tag;
  if (stream.peek().kind !== ":") return stream.complain("`:`");
  return { kind: "template", lhs: name.name, label, parameters, tag, isInline, alternatives: readAlternatives(stream) };
}
