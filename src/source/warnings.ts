import { didYouMean, listWords } from "./suggest.js";

export const WARNING_CATEGORIES = [
  "conflicts-sr",
  "conflicts-rr",
  "counterexamples",
  "dangling-alias",
  "deprecated",
  "empty-rule",
  "midrule-values",
  "precedence",
  "yacc",
  "other",
] as const;

export type WarningCategory = (typeof WARNING_CATEGORIES)[number];

const ON_BY_DEFAULT: readonly WarningCategory[] = ["conflicts-sr", "conflicts-rr", "deprecated", "other"];
const OUTSIDE_ALL: readonly WarningCategory[] = ["counterexamples", "dangling-alias", "yacc"];

/** A mistake in the options, as opposed to one in the grammar. */
export class UsageError extends Error {}

const GROUPS = ["all", "cex", "everything", "none"];

/** As in Bison, any start of a name will do that no other name has. */
function completed(start: string): string {
  const names = [...WARNING_CATEGORIES, ...GROUPS].filter((name) => name.startsWith(start));
  if (names.length > 1 && start !== "")
    throw new UsageError(`the warning category \`${start}\` is ambiguous; write ${listWords(names)}`);
  return names.length === 1 ? names[0] : start;
}

function categoriesNamed(name: string): readonly WarningCategory[] {
  if (name === "all") return WARNING_CATEGORIES.filter((category) => !OUTSIDE_ALL.includes(category));
  if (name === "everything") return WARNING_CATEGORIES;
  if (name === "cex") return ["counterexamples"];
  const category = WARNING_CATEGORIES.find((known) => known === name);
  if (category) return [category];
  const help = didYouMean(name, [...WARNING_CATEGORIES, "all", "none", "error"]);
  throw new UsageError(
    `unknown warning category \`${name}\`; ${help ?? `use one of ${WARNING_CATEGORIES.join(", ")}`}`,
  );
}

/** Which warnings are shown and which are errors, after Bison's `-W` arguments, applied in order. */
export class WarningPolicy {
  readonly #enabled = new Map<WarningCategory, boolean>();
  readonly #fatal = new Map<WarningCategory, boolean>();
  #allFatal = false;

  constructor(settings: readonly string[] = []) {
    for (const setting of settings.flatMap((list) => list.split(","))) this.#apply(setting);
  }

  #apply(setting: string): void {
    const [, negated, fatal, written] = /^(no-)?(error(?:=|$))?(.*)$/s.exec(setting)!;
    const name = completed(written);
    if (fatal && name === "") {
      this.#allFatal = !negated;
      return;
    }
    const on = !negated !== (name === "none");
    for (const category of categoriesNamed(name === "none" ? "everything" : name)) {
      if (fatal) this.#fatal.set(category, on);
      if (!fatal || on) this.#enabled.set(category, on);
    }
  }

  /** Turns a category on unless the user has chosen otherwise. */
  prefer(category: WarningCategory): void {
    if (!this.#enabled.has(category)) this.#enabled.set(category, true);
  }

  isEnabled(category: WarningCategory): boolean {
    return this.#enabled.get(category) ?? ON_BY_DEFAULT.includes(category);
  }

  isFatal(category: WarningCategory): boolean {
    return this.#fatal.get(category) ?? this.#allFatal;
  }
}
