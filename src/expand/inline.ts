/** Puts the alternatives of `%inline` rules into those that use them, and plans how their actions still run. */
import type { ActionElement, Alternative, InlinedPart, InlinedStep, Slot, SymbolElement, Tag } from "../syntax/tree.js";

export interface InlineRule {
  readonly alternatives: readonly Alternative[];
  readonly tag?: Tag;
  readonly lhsLabel?: SymbolElement["label"];
}

/** An alternative, and the one chosen for each of its inline symbols. */
interface Choice {
  readonly alternative: Alternative;
  readonly inner: ReadonlyMap<SymbolElement, Choice>;
}

export type InlineLookup = (element: SymbolElement) => InlineRule | undefined;

export function symbolsOf({ elements }: Alternative): SymbolElement[] {
  return elements.filter((element) => element.kind === "symbol");
}

export function hasMidRuleAction({ elements }: Alternative): boolean {
  return elements.slice(0, -1).some(({ kind }) => kind === "action");
}

/** How many alternatives inlining makes of one. Inline rules must form no cycle. */
export function countChoices(alternative: Alternative, inlineOf: InlineLookup, known: Map<InlineRule, number>): number {
  return symbolsOf(alternative).reduce((product, element) => {
    const rule = inlineOf(element);
    if (rule && !known.has(rule))
      known.set(
        rule,
        rule.alternatives.reduce((sum, each) => sum + countChoices(each, inlineOf, known), 0),
      );
    return product * (rule ? known.get(rule)! : 1);
  }, 1);
}

function choicesOf(alternative: Alternative, inlineOf: InlineLookup): Choice[] {
  let combinations: (readonly [SymbolElement, Choice])[][] = [[]];
  for (const element of symbolsOf(alternative)) {
    const options = inlineOf(element)?.alternatives.flatMap((each) => choicesOf(each, inlineOf));
    if (options)
      combinations = combinations.flatMap((earlier) =>
        options.map((option) => [...earlier, [element, option] as const]),
      );
  }
  return combinations.map((inner) => ({ alternative, inner: new Map(inner) }));
}

function lengthOf({ alternative, inner }: Choice): number {
  return symbolsOf(alternative).reduce(
    (sum, element) => sum + (inner.has(element) ? lengthOf(inner.get(element)!) : 1),
    0,
  );
}

/**
 * Each inlined action leaves its value where its first symbol's was. One that has no symbols gets a place above the
 * rule's own, so all of them can run, innermost first, before the rule's action does.
 */
function flatten(choice: Choice, inlineOf: InlineLookup): Alternative {
  const elements: SymbolElement[] = [];
  const steps: InlinedStep[] = [];
  let { prec } = choice.alternative;
  let spare = Math.max(1, lengthOf(choice));
  const place = ({ alternative, inner }: Choice, result: InlinedStep["result"]): Slot => {
    const first = elements.length;
    const parts = symbolsOf(alternative).map((element): InlinedPart => {
      const chosen = inner.get(element);
      if (!chosen)
        return { element, slot: { value: elements.length, first: elements.length, last: elements.push(element) - 1 } };
      const { tag, lhsLabel } = inlineOf(element)!;
      return { element, inlined: { tag }, slot: place(chosen, { element: { ...element, label: lhsLabel }, tag }) };
    });
    const slot = { value: parts[0]?.slot.value ?? spare++, first, last: elements.length - 1 };
    const action = alternative.elements.find((element): element is ActionElement => element.kind === "action");
    steps.push({ result, parts, slot, action, isStandard: alternative.isStandard });
    prec ??= alternative.prec;
    return slot;
  };
  place(choice, undefined);
  return {
    ...choice.alternative,
    elements,
    empty: elements.length === 0 ? choice.alternative.span : undefined,
    prec,
    steps,
  };
}

export function inlineInto(alternative: Alternative, inlineOf: InlineLookup): Alternative[] {
  return symbolsOf(alternative).some(inlineOf)
    ? choicesOf(alternative, inlineOf).map((choice) => flatten(choice, inlineOf))
    : [alternative];
}
