/** Definition and references, for all that is not TypeScript's. */
import type { Location } from "@volar/language-service";
import type { Span } from "../../source/source-file.js";
import type { Occurrence } from "../model/occurrences.js";
import { locationOf } from "../places.js";
import type { PairView } from "../view.js";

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
  const kin = kinOf(view, occurrence);
  const defining = kin.some(({ role }) => role === "definition") ? "definition" : "declaration";
  return kin.filter(({ role }) => includesDefinition || role !== defining).map(({ span }) => locationOf(span));
}
