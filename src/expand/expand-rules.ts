/** The one pass that turns groups, `x*`, `list(x)`, `%node`, `%rule` and `%inline` into a plain grammar. */
import type { Diagnostics } from "../source/diagnostics.js";
import type {
  Alternative,
  GrammarFile,
  RuleGroup,
  SymbolElement,
  SymbolName,
  SymbolsDeclaration,
  Tag,
} from "../syntax/tree.js";
import { Expander, type Instance } from "./expander.js";
import { checkInlineDepth, InlineBudget } from "./inline-limits.js";
import { hasMidRuleAction, inlineInto, symbolsOf } from "./inline.js";
import { nodeTypesOf } from "./node-types.js";

/** The user's rules and the instances that are left once the inline ones are in place. */
function withInlining(
  groups: readonly RuleGroup[],
  instances: ReadonlyMap<string, Instance>,
  diagnostics: Diagnostics,
): Map<RuleGroup | Instance, Alternative[]> {
  const inlineOf = ({ name }: SymbolElement): Instance | undefined =>
    instances.get(name.spelling)?.template.isInline ? instances.get(name.spelling) : undefined;
  const finished = new Map<RuleGroup | Instance, Alternative[]>();
  const inline = [...instances.values()].filter(({ template }) => template.isInline);
  const placeOf = ({ template, name }: Instance) =>
    [template.isStandard ? name.span : template.lhs.span, name.spelling] as const;
  if (!checkInlineDepth(inline, inlineOf, placeOf, diagnostics)) return finished;

  const budget = new InlineBudget(inlineOf);
  const needed = new Set([...groups, ...[...instances.values()].filter(({ template }) => !template.isInline)]);
  for (const owner of needed) {
    const alternatives = owner.alternatives.flatMap((alternative): Alternative[] => {
      if (!hasMidRuleAction(alternative))
        return budget.admit(alternative, diagnostics) ? inlineInto(alternative, inlineOf) : [];
      // A mid-rule action would need inlined values before they exist.
      for (const element of symbolsOf(alternative).filter(inlineOf)) {
        needed.add(inlineOf(element)!);
        if (!inlineOf(element)!.template.isStandard)
          diagnostics.warn("other", element.span, "this is not inlined, since the rule has a mid-rule action");
      }
      return [alternative];
    });
    finished.set(owner, alternatives);
  }
  return finished;
}

function typeDeclaration(name: SymbolName, tag: Tag | undefined): SymbolsDeclaration {
  return { kind: "symbols", role: "type", symbols: [{ name, tag }], span: name.span };
}

function usesExtensions({ entries }: GrammarFile): boolean {
  return entries.some(
    (entry) =>
      entry.kind === "template" ||
      (entry.kind === "rules" &&
        entry.alternatives.some(
          ({ elements, node }) =>
            node ?? elements.some((element) => "operands" in element || "alternatives" in element),
        )),
  );
}

/** Gives nothing after reporting errors. A grammar in Bison's syntax comes back as it is. */
export function expandRules(
  file: GrammarFile,
  valueType: Tag | undefined,
  diagnostics: Diagnostics,
): GrammarFile | undefined {
  if (!usesExtensions(file)) return file;
  const expander = new Expander(file, valueType, diagnostics);
  const isPlain = (name: SymbolName): boolean =>
    !expander.isTemplate(name) || file.entries.some((each) => each.kind === "rules" && each.lhs.value === name.value);
  for (const name of file.entries.flatMap((entry) => (entry.kind === "start" ? entry.symbols : [])))
    if (!isPlain(name))
      diagnostics.error(
        name.span,
        `\`${name.spelling}\` is a reusable or inline rule, so it cannot be a start symbol`,
        {
          help: "start with an ordinary rule that uses it",
        },
      );
  const entries = file.entries.flatMap((entry): GrammarFile["entries"] => {
    if (entry.kind === "rules") return [{ ...entry, alternatives: expander.expandAll(entry.lhs, entry.alternatives) }];
    if (entry.kind !== "symbols" || entry.role !== "type") return entry.kind === "template" ? [] : [entry];
    return [{ ...entry, symbols: entry.symbols.filter(({ name }) => isPlain(name)) }];
  });
  expander.finish();
  if (diagnostics.failed) return undefined;

  const groups = entries.filter((entry) => entry.kind === "rules");
  expander.showPresence(groups);
  const finished = withInlining(groups, expander.instances, diagnostics);
  const added = [...expander.instances.values()].flatMap((instance): GrammarFile["entries"] => {
    const { name, tag, template } = instance;
    if (!finished.has(instance)) return [];
    const label = template.label ?? { name: template.lhs.value, span: name.span };
    return [typeDeclaration(name, tag), { kind: "rules", lhs: name, label, alternatives: finished.get(instance)! }];
  });
  const { types } = expander;
  const owned = groups.map(({ lhs, alternatives }) => ({ name: lhs, alternatives }));
  const nodes = nodeTypesOf([...owned, ...expander.instances.values()], types, diagnostics);
  const inferred = [...new Map(owned.map(({ name }) => [name.spelling, name])).values()]
    .filter((name) => types.aliasOf(name))
    .map((name) => typeDeclaration(name, types.tagOf(name)));
  if (diagnostics.failed) return undefined;
  return {
    ...file,
    nodes,
    entries: [
      ...entries.map((entry) => (entry.kind === "rules" ? { ...entry, alternatives: finished.get(entry)! } : entry)),
      ...added,
      ...inferred,
    ],
  };
}
