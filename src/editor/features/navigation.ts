/** Definition, references and rename, for all that is not TypeScript's. */
import type { Location, TextEdit, WorkspaceEdit } from "@volar/language-service";
import { PLAIN_IDENTIFIER } from "../../source/literals.js";
import { textOf, type Span } from "../../source/source-file.js";
import { pushTo } from "../../support/lists.js";
import type { Occurrence } from "../model/occurrences.js";
import { locationOf, rangeOf } from "../places.js";
import type { PairView } from "../view.js";

const SYMBOL_NAME = /^[\p{L}_.][\p{L}\p{M}\p{N}_.-]*$/u;
const PREDEFINED = /^(?:error|YYerror|YYEOF|YYUNDEF|INITIAL)$/;

export function kinOf(view: PairView, { key, kind }: Occurrence): Occurrence[] {
  return kind === "position" ? [] : view.occurrences.filter((each) => each.key === key);
}

/** `$1` is defined by its symbol in the rule, and a token that no `%token` names by its precedence. */
export function definitionsOf(view: PairView, occurrence: Occurrence): Span[] {
  if (occurrence.slot && occurrence.kind !== "label") return [occurrence.slot.span];
  const kin = kinOf(view, occurrence);
  const defining = kin.filter(({ role }) => role === "definition");
  return (defining.length > 0 ? defining : kin.filter(({ role }) => role === "declaration")).map(({ span }) => span);
}

export function referencesTo(view: PairView, occurrence: Occurrence, includesDefinition: boolean): Location[] {
  const kin = kinOf(view, occurrence).filter(({ role }) => includesDefinition || role !== "definition");
  return kin.map(({ span }) => locationOf(span));
}

/** The field that a label makes, and a standard rule, are not ours to rename. */
export function isRenamable(view: PairView, occurrence: Occurrence): boolean {
  const isOwn = kinOf(view, occurrence).some(({ role }) => role !== "use") || occurrence.kind !== "symbol";
  const isStandard = !isOwn && occurrence.span.source.text[occurrence.span.end] === "(";
  return occurrence.isName && !isStandard && !PREDEFINED.test(textOf(occurrence.span));
}

/** Gives nothing for a name that is taken, or that could not be written in one of the places. */
export function renaming(view: PairView, occurrence: Occurrence, written: string): WorkspaceEdit | undefined {
  const name = occurrence.slot ? written.replace(/^[$@]/, "") : written;
  const kin = kinOf(view, occurrence).filter(({ isName }) => isName);
  const needsIdentifier = occurrence.kind === "condition" || kin.some(({ isInCode }) => isInCode);
  const isTaken = view.occurrences.some(
    ({ kind, key, span }) =>
      kind === occurrence.kind && kind !== "label" && key !== occurrence.key && textOf(span) === name,
  );
  const isValid = SYMBOL_NAME.test(name) && (!needsIdentifier || PLAIN_IDENTIFIER.test(name)) && !PREDEFINED.test(name);
  if (!isRenamable(view, occurrence) || isTaken || !isValid) return undefined;
  const changes = new Map<string, TextEdit[]>();
  for (const { span, isShorthand } of kin)
    pushTo(changes, span.source.name, {
      range: rangeOf(span),
      newText: isShorthand ? `${textOf(span)}: ${name}` : name,
    });
  return { changes: Object.fromEntries(changes) };
}
