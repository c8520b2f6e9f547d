/** The types of the nodes, checked and as text. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { NodeCode } from "./model.js";
import type { Sources } from "./sources.js";
import type { ValueTypes } from "./value-types.js";

export function translateNodes(
  { file: { nodes }, settings }: Sources,
  types: ValueTypes,
  diagnostics: Diagnostics,
): NodeCode | undefined {
  if (!nodes) return undefined;
  for (const { name, type } of settings.hasLocations ? nodes.kinds.flatMap(({ fields }) => fields) : [])
    if (name === "location") diagnostics.error(type.span, "under `%locations`, a node already has a field `location`");
  return {
    kinds: nodes.kinds.map((kind) => ({
      ...kind,
      fields: kind.fields.map((field) => ({ ...field, type: types.of(field.type) })),
    })),
    aliases: new Map([...nodes.aliases].map(([name, tag]) => [name, types.of(tag)])),
  };
}
