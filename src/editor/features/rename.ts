/** Renames all that is not TypeScript's, unless that would change what the pair means. */
import type { TextEdit, WorkspaceEdit } from "@volar/language-service";
import { isBindable } from "../../code/globals.js";
import { PLAIN_IDENTIFIER } from "../../source/literals.js";
import { textOf } from "../../source/source-file.js";
import { pushTo } from "../../support/lists.js";
import type { Occurrence } from "../model/occurrences.js";
import { covers } from "../model/pair.js";
import type { ActionSite } from "../model/rules.js";
import { rangeOf } from "../places.js";
import type { PairView } from "../view.js";
import { wordsInForeignCode } from "../virtual/free-words.js";
import { kinOf } from "./navigation.js";

const SYMBOL_NAME = /^[\p{L}_.][\p{L}\p{M}\p{N}_.-]*$/u;
const PREDEFINED = /^(?:error|YYerror|YYEOF|YYUNDEF|INITIAL)$/;

function isField({ pair: { grammar } }: PairView, { kind, slot }: Occurrence): boolean {
  const { source, start } = slot?.label?.span ?? {};
  const alternatives = kind === "label" && source ? [...grammar!.rules.alternatives.values()].flat() : [];
  return alternatives.some(({ node, span }) => node && covers(span, source!, start!));
}

/** The field that a label makes, and a standard rule, are not ours to rename. */
export function isRenamable(view: PairView, occurrence: Occurrence): boolean {
  const kin = kinOf(view, occurrence);
  const isOwn = kin.some(({ role }) => role !== "use") || occurrence.kind !== "symbol";
  const isStandard = !isOwn && occurrence.span.source.text[occurrence.span.end] === "(";
  const makesField = kin.some((each) => isField(view, each));
  return occurrence.isName && !isStandard && !makesField && !PREDEFINED.test(textOf(occurrence.span));
}

/** Whether the two could not have one name. A parameter of a reusable rule hides a symbol within that rule. */
function competes(a: Occurrence, b: Occurrence): boolean {
  const isWithin = ({ span }: Occurrence, { scope }: Occurrence): boolean =>
    scope !== undefined && covers(scope, span.source, span.start);
  if (a.scope ?? b.scope)
    return [a, b].every(({ kind, scope }) => kind === "symbol" || scope) && (isWithin(a, b) || isWithin(b, a));
  return a.kind === b.kind && a.kind !== "label";
}

/** Whether a `$name` in the action would come to mean another value, or two. */
function confuses({ slots, action }: ActionSite, kin: readonly Occurrence[], name: string): boolean {
  const { references, span } = action.code;
  const old = textOf(kin[0].span);
  const mentions = (wanted: string): boolean =>
    references.some(({ target }) => target.kind === "name" && target.name === wanted);
  const isRenamedHere = slots.some(
    (slot) =>
      slot.name === old && kin.some((each) => covers(slot.label?.span ?? slot.span, span.source, each.span.start)),
  );
  return isRenamedHere && (mentions(name) || (mentions(old) && slots.some((slot) => slot.name === name)));
}

/** A token or a start condition is also a constant of the module. */
function clashInCode({ pair, virtual }: PairView, kin: readonly Occurrence[], name: string): boolean {
  const { grammar, scanner } = pair;
  const [{ kind, key }] = kin;
  if (kind !== "condition" && !(kind === "symbol" && grammar!.rules.tokens.has(key))) return false;
  const constant = (kind === "symbol" ? grammar!.rules.settings.tokenPrefix : "") + name;
  const isWritten = kin.some(({ isInCode, slot }) => isInCode && !slot);
  const isOther =
    kind === "symbol"
      ? scanner?.spec.conditions.some((each) => each.name === constant)
      : grammar?.rules.tokens.has(name);
  const isReserved = !isBindable(constant) || /^(?:yy|YY)/.test(constant) || virtual?.isTaken(constant);
  return (
    Boolean(isWritten && (isOther || isReserved)) ||
    wordsInForeignCode(pair).some(({ span }) => textOf(span) === constant)
  );
}

function objectionTo(name: string, view: PairView, kin: readonly Occurrence[]): string | undefined {
  const needsIdentifier = kin[0].kind === "condition" || kin.some(({ isInCode }) => isInCode);
  if (!SYMBOL_NAME.test(name) || (needsIdentifier && !PLAIN_IDENTIFIER.test(name)))
    return "cannot be written in all of its places";
  const namesakes = view.occurrences.filter(({ key, span }) => key !== kin[0].key && textOf(span) === name);
  if (PREDEFINED.test(name) || namesakes.some((other) => kin.some((each) => competes(each, other)))) return "is taken";
  if (clashInCode(view, kin, name)) return "already has a meaning in the code";
  const isValue = kin[0].kind === "symbol" || kin[0].kind === "label";
  return isValue && view.pair.grammar!.rules.sites.some((site) => confuses(site, kin, name))
    ? "already has a meaning in an action of one of its rules"
    : undefined;
}

/** Gives the edit, or the reason why there is none. */
export function renaming(view: PairView, occurrence: Occurrence, written: string): WorkspaceEdit | string {
  const name = occurrence.slot ? written.replace(/^[$@]/, "") : written;
  if (!isRenamable(view, occurrence)) return `\`${textOf(occurrence.span)}\` cannot be renamed`;
  if (name === textOf(occurrence.span)) return {};
  const kin = kinOf(view, occurrence).filter(({ isName }) => isName);
  const objection = objectionTo(name, view, kin);
  if (objection) return `\`${name}\` ${objection}`;
  const changes = new Map<string, TextEdit[]>();
  for (const { span, shorthand } of kin)
    pushTo(changes, span.source.name, {
      range: rangeOf(span),
      newText: shorthand === undefined ? name : `${textOf(span)}: ${shorthand}${name}`,
    });
  return { changes: Object.fromEntries(changes) };
}
