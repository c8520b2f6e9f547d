/** The types that `%node` makes, and their names. */
import type { NodeCode, TopLevelCode } from "../../code/model.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { propertyKey, stringLiteral, typeIdentifier } from "../../source/literals.js";
import type { Span } from "../../source/source-file.js";
import { text } from "../../source/text.js";
import type { PublicName } from "../frame.js";
import { objectType, wrapList } from "../layout.js";
import { typeAlias, variable, verbatim, type Statement } from "../statements.js";
import type { ModuleWriter } from "../writer.js";
import type { ParserPlan } from "./plan.js";

type Kind = NodeCode["kinds"][number];

export const NODE_NAMES: readonly PublicName[] = [
  { local: "YYNode", name: "Node", isType: true },
  { local: "yychildrenOf", name: "childrenOf" },
];

function localOf({ name }: Kind): string {
  return typeIdentifier("Node", name);
}

function nodeType({ name, fields }: Kind, isLocated: boolean): Statement {
  return typeAlias(
    objectType([
      [`kind: ${stringLiteral(name)}`],
      ...fields.map((field) => text`${`${propertyKey(field.name)}${field.isOptional ? "?" : ""}: `}${field.type}`),
      ...(isLocated ? [["location: YYLocation"]] : []),
    ]),
  );
}

/** The kinds that the user's code names as types. They hide globals such as `Error`, but `Set<T>` names no kind. */
export function kindsInScope({ nodes, topLevel }: ParserPlan["code"]): [string, Span][] {
  return (nodes?.kinds ?? []).filter(({ name }) => topLevel.plainTypes.has(name)).map(({ name, span }) => [name, span]);
}

function isExportable(kind: Kind, exported: readonly PublicName[], topLevel: TopLevelCode): boolean {
  return !exported.some(({ name }) => name === kind.name) && !topLevel.exported.has(kind.name);
}

export function writeNodeTypes(
  writer: ModuleWriter,
  { code: { nodes, topLevel }, settings }: ParserPlan,
  exported: readonly PublicName[],
  diagnostics: Diagnostics,
): void {
  if (!nodes) return;
  const { kinds, aliases } = nodes;
  writer.offer({
    ...Object.fromEntries(kinds.map((kind) => [localOf(kind), () => nodeType(kind, settings.hasLocations)])),
    ...Object.fromEntries([...aliases].map(([name, type]) => [name, () => typeAlias(type)])),
    YYNode: () => typeAlias(kinds.map(localOf).join(" | ") || "never", { doc: "A node of any kind." }),
    yynodeKinds: () => {
      const names = kinds.map(({ name }) => stringLiteral(name));
      return variable(`${wrapList("[", names, "]")})`, { head: "new Set<unknown>(" });
    },
  });
  const named = kinds.filter((kind) => isExportable(kind, exported, topLevel));
  for (const kind of kinds) {
    const { name, span } = kind;
    if (topLevel.plainTypes.has(name) && !exported.some((each) => each.name === name && (each.isType || each.isClass)))
      writer.write(verbatim([{ text: `type ${name} = ${localOf(kind)};`, origin: span }]));
    if (!named.includes(kind))
      diagnostics.warn("other", span, `the module exports another \`${name}\`, so this kind's type has no name there`, {
        help: `choose another kind, or write \`Extract<Node, { kind: "${name}" }>\``,
      });
  }
  const specifiers = named.map((kind) => `${localOf(kind)} as ${kind.name}`);
  if (named.length > 0) writer.write(verbatim([`export type ${wrapList("{ ", specifiers, " }")};`]));
}
