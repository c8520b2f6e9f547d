import { LIMITS } from "../source/limits.js";
import { textOf, type Span } from "../source/source-file.js";
import { checkGroup, QUOTE_PARENTHESES } from "./check-group.js";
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
  if (name === "%node") {
    const kind = stream.acceptSymbol("identifier") ?? stream.complain("the node's kind after `%node`");
    return set("node", kind && { name: kind.name.value, span: kind.span });
  }
  if (name === "%merge") return set("merge", stream.expect("tag", "a function's name in `<>` after `%merge`")?.tag);
  if (name === "%prec") {
    const token = stream.expect("symbol", "a token after `%prec`");
    return set("prec", token && { name: token.name, span: stream.since(span) });
  }
  const key = name === "%dprec" ? "dprec" : name === "%expect" ? "expect" : "expectRr";
  set(key, stream.expect("integer", `a number after \`${name}\``));
}

function refuseNesting(stream: TokenStream, what: string = "reusable rules"): undefined {
  stream.abandon(`${what} are nested more than ${LIMITS.patternDepth} deep`);
}

/** Reads `(a b | c)`. */
function readGroup(stream: TokenStream, depth: number): SymbolElement | undefined {
  const { span: start } = stream.advance();
  if (depth >= LIMITS.patternDepth) return refuseNesting(stream, "groups");
  const alternatives = [readAlternative(stream, start, depth + 1)];
  for (let bar; (bar = stream.accept("|"));) alternatives.push(readAlternative(stream, bar.span, depth + 1));
  if (!stream.accept(")")) return stream.complain("`)`", QUOTE_PARENTHESES);
  const span = stream.since(start);
  return { kind: "symbol", name: { kind: "identifier", spelling: "()", value: "()", span }, alternatives, span };
}

/** Reads a symbol, or `name(operands)`. */
function readUse(stream: TokenStream, depth: number): SymbolElement | undefined {
  const symbol = stream.accept("symbol");
  if (!symbol) return undefined;
  const { name, span } = symbol;
  const next = stream.peek();
  if (next.kind !== "(" || next.span.start !== span.end || name.kind !== "identifier")
    return { kind: "symbol", name, span };
  if (depth >= LIMITS.patternDepth) return refuseNesting(stream);
  stream.advance();
  const operands: SymbolElement[] = [];
  do {
    const operand = readTerm(stream, depth + 1, true);
    if (operand) operands.push(operand);
    else stream.complain("a symbol");
  } while (stream.accept(","));
  stream.expect(")", "`,` or `)`", "a group needs parentheses of its own, which do not touch a name");
  return { kind: "symbol", name, operands, span: stream.since(span) };
}

/** Either of those, with any `?`, `*` or `+`. A label may stand before or after the suffix. */
function readTerm(stream: TokenStream, depth: number, isOperand: boolean): SymbolElement | undefined {
  const head = stream.peek().kind === "(" ? readGroup(stream, depth) : readUse(stream, depth);
  if (!head) return undefined;
  let term = head;
  let label = stream.accept("label");
  for (let mark; (mark = stream.accept("?") ?? stream.accept("*") ?? stream.accept("+"));) {
    if (depth++ >= LIMITS.patternDepth) return refuseNesting(stream);
    term = { kind: "symbol", name: head.name, operands: [term], suffix: mark.kind, span: stream.since(head.span) };
  }
  label ??= stream.accept("label");
  if (head.alternatives) checkGroup(head, term === head && !label && !isOperand, stream.diagnostics);
  else if (term.operands) stream.diagnostics.warn("yacc", term.span, "neither POSIX Yacc nor Bison has reusable rules");
  return label ? { ...term, label } : term;
}

function readElement(stream: TokenStream, depth: number): SymbolElement | ActionElement | undefined {
  if (stream.peek().kind === "symbol" || stream.peek().kind === "(") return readTerm(stream, depth, false);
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

/** `opener` is the `:`, `(` or `|` before the alternative: an empty one sits just after it. */
function readAlternative(stream: TokenStream, opener: Span, depth: number = 0): Alternative {
  const elements: (SymbolElement | ActionElement)[] = [];
  const modifiers: Modifiers = {};
  const first = stream.peek();
  for (;;) {
    const token = stream.peek();
    const element = readElement(stream, depth);
    if (element) {
      elements.push(element);
    } else if (token.kind === "directive" && RULE_DIRECTIVES.has(modernSpelling(token.name))) {
      readModifier(stream, stream.accept("directive")!, modifiers);
    } else if (endsAlternative(stream) || (depth > 0 && token.kind === ")")) {
      const span = token === first ? opener.source.span(opener.end) : stream.since(first.span);
      return { elements, ...modifiers, span };
    } else if (token === stream.peek()) {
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
