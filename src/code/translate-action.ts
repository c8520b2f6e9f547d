/** Turns one piece of braced code into statements: set up the locals, run the code as written, store what it set. */
import type { ts } from "ts-morph";
import type { Action, Grammar, Rule } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { didYouMean } from "../source/suggest.js";
import { applyEdits, text, type Edit, type Text } from "../source/text.js";
import type { Slot } from "../syntax/tree.js";
import { bindLocals, type Local } from "./action-locals.js";
import { isSequence, statementsOfBody } from "./code-facts.js";
import { returnsOf, userBlock } from "./control-flow.js";
import type { TranslatedAction } from "./model.js";
import type { Names } from "./names.js";
import type { NameUse, ParsedCode } from "./parse-code.js";
import type { ValueTypes } from "./value-types.js";

export interface Translator {
  readonly grammar: Grammar;
  readonly names: Names;
  readonly types: ValueTypes;
  readonly hasNodeLocations: boolean;
  readonly diagnostics: Diagnostics;
}

/** Where an action's symbols and result are on the stack, relative to `yybase`. */
export interface Frame {
  /** The offset of `$1`, from which those not in `parts` count. */
  readonly first: number;
  readonly parts: readonly Slot[];
  readonly result: Slot;
  /** Whether more code comes after the action's in one function. */
  readonly isFollowed?: boolean;
}

export function frameOf(length: number, depth: number): Frame {
  return { first: length - depth, parts: [], result: { value: 0, first: 0, last: Math.max(0, length - 1) } };
}

function index(offset: number): string {
  return offset === 0 ? "yybase" : `yybase ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
}

export function stackValue(offset: number): string {
  return `yyvalues[${index(offset)}]`;
}

export function slotAt(position: number, frame: Frame): Slot {
  const offset = frame.first + position - 1;
  return frame.parts[position - 1] ?? { value: offset, first: offset, last: offset };
}

export function locationOf({ first, last }: Slot): string {
  return last < first
    ? `yyspanAfter(yy.locations, ${index(last)})`
    : `yyspan(yy.locations, ${index(first)}, ${index(last)})`;
}

function stackAccess(local: Local, frame: Frame): { load: Text; store: Text[] } {
  const { name, sigil, position, type, span, isAssigned, isMutated } = local;
  const offset = position === "result" ? 0 : frame.first + position - 1;
  const slot = position === "result" ? frame.result : slotAt(position, frame);
  const [first, last] = [index(slot.first), index(slot.last)];
  const declaration = text`${isAssigned ? "let" : "const"} ${{ text: name, origin: span }}`;
  // What the reduction pops is gone anyway; what stays on the stack may be seen by a later action.
  const outlives = position === "result" || offset < 0;
  if (sigil === "$") {
    const value = stackValue(slot.value);
    return {
      load: text`${declaration} = ${value} as ${type};`,
      store: outlives && isAssigned ? [text`${value} = ${name};`] : [],
    };
  }
  return {
    load: text`${declaration} = ${locationOf(slot)};`,
    store:
      outlives && slot.last >= slot.first && (isAssigned || isMutated)
        ? [text`yysetStart(yy.locations, ${first}, ${name});`, text`yysetEnd(yy.locations, ${last}, ${name});`]
        : [],
  };
}

function translateReturn(statement: ts.ReturnStatement, parsed: ParsedCode, result: string): Edit[] {
  const insert = (at: number, replacement: string): Edit => ({ start: at, end: at, replacement });
  if (!statement.expression)
    return [insert(parsed.spanOf(statement).start + "return".length, ` yyaccept(yy, ${result})`)];
  const { start, end } = parsed.spanOf(statement.expression);
  const [open, close] = isSequence(statement.expression) ? ["(", ")"] : ["", ""];
  const gap = parsed.span.source.text[start - 1] === "n" ? " " : "";
  return [insert(start, `${gap}yyreturn(yy, ${open}`), insert(end, `${close})`)];
}

/** `$exrp` is a legal identifier, so a misspelt reference would otherwise only fail in the compiler or at run time. */
function warnOfMisspelling({ name, span }: NameUse, rule: Rule, { grammar, names, diagnostics }: Translator): void {
  if (!name.startsWith("$") || names.scope.declared.has(name)) return;
  const candidates = [rule.lhs, ...rule.rhs].map((symbol) => `$${grammar.symbols[symbol].identifier ?? ""}`);
  const labels = [...rule.span.source.text.slice(rule.span.start, span.start).matchAll(/\[(\w+)\]/g)].map(
    ([, label]) => `$${label}`,
  );
  const help =
    didYouMean(name, [...labels, ...candidates]) ??
    (candidates.includes(name) ? "a labelled symbol goes by its label" : undefined);
  if (help)
    diagnostics.warn("other", span, `\`${name}\` names no symbol of this rule, so it is an ordinary identifier`, {
      help,
    });
}

/** `rule` is absent for the `%initial-action`. */
export function translateAction(
  parsed: ParsedCode,
  action: Action,
  rule: Rule | undefined,
  frame: Frame,
  translator: Translator,
): TranslatedAction & { readonly locals: readonly Local[] } {
  const { grammar, names, types, diagnostics } = translator;
  const { locals, edits, otherUses } = bindLocals(parsed, action.bindings, types);
  const result =
    locals.find(({ sigil, position }) => sigil === "$" && position === "result")?.name ??
    stackValue(frame.result.value);
  const translation = names.translate(parsed, otherUses, { kind: "action", result });
  const returns = returnsOf(parsed);
  if (rule?.span.source === parsed.span.source) for (const use of otherUses) warnOfMisspelling(use, rule, translator);
  const bare = returns.find(({ expression }) => !expression);
  if (bare) {
    diagnostics.warn("other", parsed.spanOf(bare), "`return` ends the whole parse, not just this action", {
      help: "write `break` to leave the action, or `YYACCEPT` to end the parse",
    });
  } else if (rule && returns.length > 0 && !grammar.starts.some(({ symbol }) => symbol === rule.lhs)) {
    diagnostics.warn("other", parsed.spanOf(returns[0]), "`return` ends the whole parse, not just this rule", {
      help: "to give the rule a value, write `$$ = value`",
    });
  }

  const accesses = locals.map((local) => stackAccess(local, frame));
  const stores = accesses.flatMap(({ store }) => store);
  const allEdits = [
    ...returns.flatMap((statement) => translateReturn(statement, parsed, result)),
    ...edits,
    ...translation.edits,
  ];
  const { code, completes } = action.isPredicate
    ? { code: text`if (!(${applyEdits(parsed.span, allEdits)}\n)) return YY_REJECTED;`, completes: true }
    : userBlock(parsed, allEdits, names.returnsNormally, frame.isFollowed || stores.length > 0);
  const leaves = /^(?:throw|return|YYABORT|YYACCEPT|YYERROR|YYNOMEM)\b/.test(
    statementsOfBody(parsed).at(-1)!.getText(),
  );
  return {
    statements: [
      ...translation.setUp.map((statement) => [statement]),
      ...accesses.map(({ load }) => load),
      code,
      ...stores,
    ],
    completes,
    free: translation.free,
    usesLocations: locals.some(({ sigil }) => sigil === "@"),
    locals,
    givesValue: leaves || locals.some(({ name, isAssigned }) => name === result && isAssigned),
  };
}
