/** Resolves each use of a group or a reusable rule to a nonterminal that is named as the user first wrote it. */
import type { Diagnostics } from "../source/diagnostics.js";
import { formatCount, LIMITS, plural } from "../source/limits.js";
import { didYouMean } from "../source/suggest.js";
import type {
  Alternative,
  GrammarFile,
  RuleGroup,
  RuleTemplate,
  SymbolElement,
  SymbolName,
  Tag,
} from "../syntax/tree.js";
import { groupMeaning, groupSpelling, groupTemplate, warnOfLostValue, withGroupValue } from "./groups.js";
import { hasMidRuleAction, symbolsOf, type InlineRule } from "./inline.js";
import { InstanceTypes } from "./instance-types.js";
import { withoutErrorValue } from "./node-types.js";
import { valueMakersIn, withPresenceShown } from "./presence.js";
import { withNode } from "./recipes.js";
import { standardRules, SUFFIX_RULES, TOKEN_OPTION } from "./standard-rules.js";

export interface Instance extends InlineRule {
  readonly name: SymbolName;
  readonly template: RuleTemplate;
  alternatives: readonly Alternative[];
}

/** The rule whose body is being expanded, and what its parameters stand for. */
interface Scope {
  readonly template?: RuleTemplate;
  readonly operands: ReadonlyMap<string, SymbolName>;
  /** Where the user asked for it. */
  readonly use?: SymbolElement["span"];
  /** The scope of that use. */
  readonly outer?: Scope;
}

function isOption({ isStandard, lhs }: RuleTemplate): boolean {
  return isStandard === true && /^i?option$/.test(lhs.value);
}

function isWithin(scope: Scope | undefined, template: RuleTemplate): boolean {
  while (scope && scope.template !== template) scope = scope.outer;
  return scope !== undefined;
}

/** The message and the help, if one more instance of `template`, with this name, would pass a limit. */
function excessOf(
  template: RuleTemplate,
  spelling: string,
  count: number,
  scope: Scope,
): [string, string?] | undefined {
  const isTooMany = count >= LIMITS.symbols;
  if ((isTooMany || spelling.length > LIMITS.recursiveName) && isWithin(scope, template))
    return [
      `\`${template.lhs.value}\` makes ever more rules`,
      "a rule may use itself only with the operands that it was given",
    ];
  if (isTooMany) return [`reusable rules make more symbols than the limit of ${formatCount(LIMITS.symbols)}`];
  if (spelling.length <= LIMITS.instanceName) return undefined;
  return [
    `with its operands written out, this use is longer than the limit of ${formatCount(LIMITS.instanceName)} characters`,
    "give an operand a rule of its own",
  ];
}

export class Expander {
  readonly types: InstanceTypes;
  /** By name. */
  readonly instances = new Map<string, Instance>();
  readonly #own = new Map<string, RuleTemplate>();
  readonly #standard: ReadonlyMap<string, RuleTemplate>;
  readonly #byMeaning = new Map<string, SymbolName>();
  readonly #pending: (() => void)[] = [];
  readonly #groups: Instance[] = [];
  /** The instances of `option` and `ioption`. */
  readonly #options = new Map<Instance, Required<Scope>>();
  readonly #diagnostics: Diagnostics;

  constructor(file: GrammarFile, valueType: Tag | undefined, diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
    this.types = new InstanceTypes(file, valueType);
    this.#standard = standardRules(
      file.entries.some((entry) => "alternatives" in entry && entry.alternatives.some(({ merge }) => merge)),
    );
    const plainNames = new Set(
      file.entries.flatMap((entry) =>
        entry.kind === "rules"
          ? entry.lhs.value
          : entry.kind === "symbols" && entry.role !== "type"
            ? entry.symbols.map(({ name }) => name.spelling)
            : [],
      ),
    );
    for (const template of file.entries) {
      if (template.kind !== "template") continue;
      const { value, span } = template.lhs;
      if (this.#own.has(value) || (template.parameters.length === 0 && plainNames.has(value)))
        diagnostics.error(span, `\`${value}\` is defined twice`);
      if (template.isInline && template.alternatives.some(hasMidRuleAction))
        diagnostics.error(span, "an `%inline` rule cannot have a mid-rule action");
      this.#own.set(value, template);
    }
  }

  isTemplate(name: SymbolName): boolean {
    return name.kind === "identifier" && this.#own.has(name.value);
  }

  expand(alternative: Alternative, scope: Scope = { operands: new Map() }): Alternative {
    const { template, operands, use } = scope;
    const elements = alternative.elements.map((element) => {
      if (element.kind === "action") return element;
      // Actions know a parameter by its own name, whatever it stands for.
      const label =
        element.label ??
        (operands.has(element.name.spelling) ? { name: element.name.value, span: element.span } : undefined);
      return {
        kind: "symbol",
        name: this.#resolve(element, scope),
        label,
        span: template?.isStandard ? use! : element.span,
      } as const;
    });
    const prec = alternative.prec && {
      ...alternative.prec,
      name: operands.get(alternative.prec.name.spelling) ?? alternative.prec.name,
    };
    for (const element of alternative.node ? symbolsOf(alternative) : [])
      if (element.label) warnOfLostValue(element, this.types, this.#diagnostics);
    const expanded = { ...alternative, elements, prec, ...(template?.isStandard && { span: use!, isStandard: true }) };
    return withNode(alternative, expanded, this.#diagnostics);
  }

  /** The expanded alternatives of a nonterminal. */
  expandAll(owner: SymbolName, alternatives: readonly Alternative[], scope?: Scope): Alternative[] {
    const expanded = alternatives.map((alternative) => this.expand(alternative, scope));
    return this.types.aliasOf(owner) ? expanded.map(withoutErrorValue) : expanded;
  }

  /** The user's own rule may have a standard one's name, and two groups may differ only in their values. */
  #unusedSpelling(spelling: string): string {
    while (this.instances.has(spelling)) spelling += "'";
    return spelling;
  }

  #refuseExcess(template: RuleTemplate, { spelling, span }: SymbolName, scope: Scope): boolean {
    const [message, help] = excessOf(template, spelling, this.instances.size, scope) ?? [];
    if (!message) return false;
    this.#pending.length = 0;
    this.#diagnostics.error(span, message, { help });
    return true;
  }

  #resolveGroup({ name: blank, alternatives: written = [] }: SymbolElement, scope: Scope): SymbolName {
    for (const element of written.filter(({ node }) => !node).flatMap(symbolsOf))
      warnOfLostValue(element, this.types, this.#diagnostics);
    const alternatives = written.map((each) => withGroupValue(each, this.expand(each, scope)));
    const meaning = groupMeaning(alternatives, this.types);
    if (this.#byMeaning.has(meaning)) return this.#byMeaning.get(meaning)!;
    const name = { ...blank, spelling: this.#unusedSpelling(groupSpelling(alternatives)), isInstance: true };
    const template = groupTemplate(name, alternatives);
    if (this.#refuseExcess(template, name, scope)) return blank;
    this.#byMeaning.set(meaning, name);
    this.types.declareGroup(name, alternatives);
    const instance = { name, template, alternatives, tag: this.types.tagOf(name) };
    this.instances.set(name.spelling, instance);
    this.#groups.push(instance);
    return name;
  }

  #resolve(element: SymbolElement, scope: Scope): SymbolName {
    if (element.alternatives) return this.#resolveGroup(element, scope);
    const { suffix, operands: written = [] } = element;
    const head = scope.operands.get(element.name.spelling) ?? element.name;
    const isOwn = !suffix && !scope.template?.isStandard && this.isTemplate(head);
    if (!element.operands && !(isOwn && this.#own.get(head.value)!.parameters.length === 0)) return head;
    const span = scope.template?.isStandard ? scope.use! : element.span;
    const template = isOwn ? this.#own.get(head.value) : this.#standard.get(suffix ? SUFFIX_RULES[suffix] : head.value);
    const refuse = (message: string, help?: string): SymbolName =>
      this.#diagnostics.error(span, message, { help }) ?? head;
    if (!template || (!suffix && !isOwn && TOKEN_OPTION.test(head.value)))
      return refuse(
        `there is no reusable rule \`${head.spelling}\``,
        didYouMean(head.value, [
          ...this.#own.keys(),
          ...[...this.#standard.keys()].filter((name) => !TOKEN_OPTION.test(name)),
        ]) ?? "define it with `%rule`",
      );
    if (template.parameters.length !== written.length)
      return refuse(
        `\`${head.spelling}\` takes ${plural(template.parameters.length, "operand")}, not ${written.length}`,
      );

    const operands = written.map((operand) => this.#resolve(operand, scope));
    const meaning = JSON.stringify([isOwn, template.lhs.value, operands.map((operand) => this.types.keyOf(operand))]);
    if (this.#byMeaning.has(meaning)) return this.#byMeaning.get(meaning)!;
    const list = operands.map(({ spelling }) => spelling).join(", ");
    const spelling = suffix ? list + suffix : operands.length > 0 ? `${head.value}(${list})` : head.value;
    const name: SymbolName = {
      kind: "identifier",
      spelling: this.#unusedSpelling(spelling),
      value: suffix ? operands[0].value : head.value,
      span,
      isInstance: operands.length > 0,
      isInline: template.isInline,
    };
    if (this.#refuseExcess(template, name, scope)) return head;
    this.#byMeaning.set(meaning, name);
    this.#instantiate(name, {
      template: this.#variantOf(template, operands[0]),
      operands: new Map(template.parameters.map((parameter, index) => [parameter.name, operands[index]])),
      use: span,
      outer: scope,
    });
    return name;
  }

  #variantOf(template: RuleTemplate, operand: SymbolName): RuleTemplate {
    const hasNoValue = isOption(template) && ["void", "undefined"].includes(this.types.tagOf(operand)?.text ?? "");
    return hasNoValue ? this.#standard.get(`true_${template.lhs.value}`)! : template;
  }

  /** Once every rule is expanded, gives a value to each optional token that is there. */
  showPresence(groups: readonly RuleGroup[]): void {
    const namesOf = ({ lhs, label }: RuleGroup | RuleTemplate): string[] => [label?.name ?? lhs.value];
    const makers = valueMakersIn([
      ...groups.map((group) => ({ ...group, spelling: group.lhs.spelling, ownNames: namesOf(group) })),
      ...[...this.instances].map(([spelling, each]) => ({ ...each, spelling, ownNames: namesOf(each.template) })),
    ]);
    for (const group of this.#groups) group.alternatives = withPresenceShown(group.alternatives, makers);
    for (const [instance, scope] of this.#options) {
      if (makers.has(scope.operands.get("X")!.spelling)) continue;
      const { alternatives } = this.#standard.get(`present_${scope.template.lhs.value}`)!;
      instance.alternatives = alternatives.map((alternative) => this.expand(alternative, scope));
    }
  }

  #instantiate(name: SymbolName, scope: Required<Scope>): void {
    const { template, operands, use } = scope;
    this.types.declare(name, template, operands, use);
    const instance: Instance = {
      name,
      template,
      alternatives: [],
      tag: this.types.tagOf(name),
      lhsLabel: template.label,
    };
    this.instances.set(name.spelling, instance);
    if (isOption(template)) this.#options.set(instance, scope);
    this.#pending.push(() => (instance.alternatives = this.expandAll(name, template.alternatives, scope)));
  }

  finish(): void {
    while (this.#pending.length > 0) this.#pending.pop()!();
    const used = new Set([...this.instances.values()].map(({ template }) => template));
    for (const template of this.#own.values())
      if (!used.has(template))
        this.#diagnostics.warn("other", template.lhs.span, `\`${template.lhs.value}\` is never used`);
  }
}
