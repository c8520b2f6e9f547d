/** Decides which symbol each `$...` and `@...` in an action stands for. */
import type { Diagnostics } from "../source/diagnostics.js";
import { textOf } from "../source/source-file.js";
import { didYouMean, listWords } from "../source/suggest.js";
import type { Reference } from "../syntax/tree.js";
import { pushTo } from "../support/lists.js";
import type { Action, Binding } from "./model.js";
import type { Occurrence, RuleDraft } from "./rule-drafts.js";

type Position = Binding["position"];

/** A label hides the symbol's own name. */
function nameOf({ label, symbol }: Occurrence): string | undefined {
  return label?.name ?? (symbol.name.kind === "identifier" ? symbol.name.value : undefined);
}

class ActionScope {
  readonly depth: number;
  readonly #rule: RuleDraft;
  readonly #written: RuleDraft;
  readonly #diagnostics: Diagnostics;
  #positionsByName: Map<string | undefined, Position[]> | undefined;

  constructor(rule: RuleDraft, diagnostics: Diagnostics) {
    this.#rule = rule;
    this.#written = rule.parent?.rule ?? rule;
    this.depth = rule.parent?.depth ?? rule.rhs.length;
    this.#diagnostics = diagnostics;
  }

  occurrenceAt(position: Position): Occurrence | undefined {
    return position === "result" ? this.#rule.lhs : this.#written.rhs[position - 1];
  }

  /** Gives nothing for an error, and for a `$name` that is just an identifier. */
  resolve(reference: Reference): Position | undefined {
    const { target, span, sigil } = reference;
    if (target.kind === "result") return "result";
    if (target.kind === "name") return this.#resolveName(reference, target.name);
    if (target.position <= this.depth) return target.position;
    const help =
      this.depth === 0
        ? "no symbol comes before this action"
        : `the last symbol before this action is \`${sigil}${this.depth}\``;
    return this.#diagnostics.error(span, `\`${textOf(span)}\` is out of range`, { help });
  }

  #names(): Map<string | undefined, Position[]> {
    if (this.#positionsByName) return this.#positionsByName;
    const byName = new Map<string | undefined, Position[]>([[nameOf(this.#rule.lhs), ["result"]]]);
    this.#written.rhs.forEach((occurrence, index) => {
      if (occurrence !== this.#rule.lhs) pushTo(byName, nameOf(occurrence), index + 1);
    });
    return (this.#positionsByName = byName);
  }

  #resolveName({ sigil, span, tag }: Reference, name: string): Position | undefined {
    const written = textOf(span);
    const matches = this.#names().get(name) ?? [];
    const visible = matches.filter((position) => position === "result" || position <= this.depth);
    if (visible.length === 1) return visible[0];
    if (visible.length > 1) {
      const spellings = visible.slice(0, 6).map((position) => `\`${sigil}${position === "result" ? "$" : position}\``);
      const help = `write ${listWords(spellings)}, or label the symbols: \`${name}[left]\``;
      return this.#diagnostics.error(span, `\`${written}\` is ambiguous`, { help });
    }
    if (matches.length > 0 || (this.#rule.parent && nameOf(this.#written.lhs) === name)) {
      return this.#diagnostics.error(span, `\`${written}\` has no value yet when this mid-rule action runs`);
    }
    if (sigil === "$" && !tag) return undefined;
    // `@name` before a class or in one is a decorator.
    if (sigil === "@" && /\bclass\b/.test(textOf(this.#rule.action!.code.span))) return undefined;
    const names = [...this.#names().keys()].filter((known) => known !== undefined);
    return this.#diagnostics.error(span, `\`${written}\` names no symbol of this rule`, {
      help: () => didYouMean(name, names),
    });
  }
}

/** `isTyped`: whether every value that an action uses needs a type. */
export function bindAction(rule: RuleDraft, isTyped: boolean, diagnostics: Diagnostics): Action | undefined {
  if (!rule.action) return undefined;
  const { code, isPredicate, recipe } = rule.action;
  const scope = new ActionScope(rule, diagnostics);
  const bindings: Binding[] = [];
  const untyped = new Set<Position>();
  for (const reference of code.references) {
    const position = scope.resolve(reference);
    if (position === undefined) continue;
    const symbol = scope.occurrenceAt(position)?.symbol;
    const tag = reference.tag ?? symbol?.tag;
    bindings.push({ reference, position, tag });
    if (reference.sigil === "@") continue;
    if (symbol?.isMidRule) symbol.hasValue = true;
    if (tag || !isTyped || recipe || untyped.has(position)) continue;
    untyped.add(position);
    const written = textOf(reference.span);
    const help = !symbol
      ? `write its type in the reference: \`$<T>${written.slice(1)}\``
      : symbol.isMidRule
        ? "give the mid-rule action a type: `<T>{ ... }`"
        : `declare it: \`%${symbol.role === "token" ? "token" : "type"} <T> ${symbol.name.spelling}\``;
    diagnostics.error(reference.span, `\`${written}\` has no declared type`, { help });
  }
  return { code, recipe, bindings, depth: scope.depth, isPredicate };
}
