/** A grammar's rules with their uses resolved, its symbols' types, and what each action can refer to. */
import { Expander } from "../../expand/expander.js";
import type { InstanceTypes } from "../../expand/instance-types.js";
import { nodeTypesOf } from "../../expand/node-types.js";
import { readSettings, type Settings } from "../../grammar/settings.js";
import { Diagnostics } from "../../source/diagnostics.js";
import type { Span } from "../../source/source-file.js";
import { pushTo } from "../../support/lists.js";
import type {
  ActionElement,
  Alternative,
  GrammarFile,
  Label,
  NodeTypes,
  Reference,
  SymbolName,
  Tag,
} from "../../syntax/tree.js";

/** A value that an action can name. */
export interface Slot {
  /** `$` for the result, else as in `$n`. */
  readonly position: string;
  readonly name?: string;
  readonly label?: Label;
  /** Absent for a mid-rule action. */
  readonly symbol?: SymbolName;
  readonly type: string;
  readonly span: Span;
}

export interface ActionSite {
  readonly action: ActionElement;
  /** The result comes first. */
  readonly slots: readonly Slot[];
}

interface Owner {
  readonly name: SymbolName;
  readonly label?: Label;
  readonly alternatives: readonly Alternative[];
}

export function slotOf({ slots }: ActionSite, { target }: Reference): Slot | undefined {
  if (target.kind !== "name") return slots[target.kind === "result" ? 0 : target.position || -1];
  const named = slots.filter(({ name }) => name === target.name);
  return named.length === 1 ? named[0] : undefined;
}

export class Rules {
  readonly settings: Settings;
  readonly types: InstanceTypes;
  readonly nodes: NodeTypes | undefined;
  /** By the spelling of the nonterminal. */
  readonly alternatives = new Map<string, Alternative[]>();
  readonly sites: readonly ActionSite[];
  /** The first mention of each token that is declared, by `keyOf`. */
  readonly tokens = new Map<string, SymbolName>();

  constructor(file: GrammarFile) {
    const ignored = new Diagnostics();
    this.settings = readSettings(file, {}, ignored);
    const expander = new Expander(file, this.settings.valueType, ignored);
    this.types = expander.types;
    const own = file.entries.flatMap((entry): Owner[] =>
      entry.kind === "rules"
        ? [{ name: entry.lhs, label: entry.label, alternatives: expander.expandAll(entry.lhs, entry.alternatives) }]
        : [],
    );
    expander.finish();
    const instances = [...expander.instances.values()];
    const owners = [...own, ...instances.map((each) => ({ ...each, label: each.lhsLabel }))];
    this.nodes = nodeTypesOf(owners, this.types, ignored);
    for (const { name, alternatives } of owners)
      for (const alternative of alternatives) pushTo(this.alternatives, name.spelling, alternative);
    for (const entry of file.entries)
      if (entry.kind === "symbols" && entry.role !== "type" && entry.role !== "nterm")
        for (const { name } of entry.symbols)
          if (!this.tokens.has(this.types.keyOf(name))) this.tokens.set(this.types.keyOf(name), name);

    // An action of a reusable rule is seen with the types of its first use, or else as it is written.
    const unused = file.entries.flatMap((entry) => (entry.kind === "template" ? { ...entry, name: entry.lhs } : []));
    const sites = new Map<number, ActionSite>();
    for (const site of [...owners, ...unused].flatMap((owner) => this.#sitesIn(owner)))
      if (!sites.has(site.action.span.start)) sites.set(site.action.span.start, site);
    this.sites = [...sites.values()];
  }

  /** A value with no type is an error that the checker reports, and `any` keeps it the only one. */
  typeOf(tag: Tag | undefined): string {
    return tag || this.settings.valueType ? this.types.typeOfTag(tag) : "any";
  }

  typeOfSymbol(name: SymbolName): string {
    return this.typeOf(this.types.tagOf(name));
  }

  #slotOf(position: string, symbol: SymbolName, label: Label | undefined, span: Span): Slot {
    const name = label?.name ?? (symbol.kind === "identifier" ? symbol.value : undefined);
    return { position, name, label, symbol, type: this.typeOfSymbol(symbol), span };
  }

  #sitesIn({ name, label, alternatives }: Owner): ActionSite[] {
    return alternatives.flatMap(({ elements, isStandard }) => {
      if (isStandard) return [];
      const slots = elements.map((element, index): Slot => {
        const [position, { label, span }] = [String(index + 1), element];
        if (element.kind === "symbol") return this.#slotOf(position, element.name, label, span);
        return { position, name: label?.name, label, type: this.typeOf(element.tag), span };
      });
      return elements.flatMap((action, index) => {
        if (action.kind !== "action" || action.recipe) return [];
        const isLast = index === elements.length - 1;
        const result = isLast ? this.#slotOf("$", name, label, name.span) : { ...slots[index], position: "$" };
        return [{ action, slots: [result, ...slots.slice(0, index)] }];
      });
    });
  }
}
