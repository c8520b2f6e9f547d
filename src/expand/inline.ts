/** Puts the alternatives of `%inline` rules into those that use them, and plans how their actions still run. */
import type {
  ActionElement,
  Alternative,
  InlinedPart,
  InlinedStep,
  Reference,
  Slot,
  SymbolElement,
  Tag,
} from "../syntax/tree.js";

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

export function actionOf({ elements }: Alternative): ActionElement | undefined {
  return elements.find((element) => element.kind === "action");
}

/** Whether the symbol at `index` is a standard rule whose value nothing reads, so that its action need not run. */
export function isMoot(outer: Alternative, element: SymbolElement, index: number, inlineOf: InlineLookup): boolean {
  const isPlain = (each: Alternative): boolean => each.isStandard === true && !symbolsOf(each).some(inlineOf);
  const names = [element.label?.name, element.name.value];
  const isRead = ({ target }: Reference): boolean =>
    target.kind === "position" ? target.position === index + 1 : target.kind === "name" && names.includes(target.name);
  // The first value is also that of `$$`.
  return index > 0 && inlineOf(element)!.alternatives.every(isPlain) && !actionOf(outer)?.code.references.some(isRead);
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
  const place = ({ alternative, inner }: Choice, result: InlinedStep["result"], isNeeded: boolean): Slot => {
    const first = elements.length;
    const parts = symbolsOf(alternative).map((element, index): InlinedPart => {
      const chosen = inner.get(element);
      if (!chosen)
        return { element, slot: { value: elements.length, first: elements.length, last: elements.push(element) - 1 } };
      const { tag, lhsLabel } = inlineOf(element)!;
      const inlined = { element: { ...element, label: lhsLabel }, tag };
      return {
        element,
        inlined: { tag },
        slot: place(chosen, inlined, !isMoot(alternative, element, index, inlineOf)),
      };
    });
    const slot = { value: parts[0]?.slot.value ?? spare++, first, last: elements.length - 1 };
    if (isNeeded)
      steps.push({ result, parts, slot, action: actionOf(alternative), isStandard: alternative.isStandard });
    prec ??= alternative.prec;
    return slot;
  };
  place(choice, undefined, true);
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
