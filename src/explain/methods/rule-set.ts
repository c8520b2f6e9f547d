/** A grammar that can be rewritten, with its symbols spelled as in a `.y` file. */
import { derivableFrom } from "../../grammar/derivable.js";
import { pushTo } from "../../support/lists.js";
import { components } from "../../support/digraph.js";
import { END, UNDEFINED, type GrammarSymbol } from "../../grammar/model.js";
import type { NamedRule } from "./model.js";
import type { Subject } from "./subject.js";

export type Alternative = readonly string[];

/** Substitution and the removal of empty rules can grow a grammar exponentially. */
export class RewriteTooLarge extends Error {}
const MOST_SYMBOLS_WRITTEN = 100_000;

const YACC_NAME = /^[\p{L}_.][\p{L}\p{M}\p{N}_.-]*$/u;

function spelling({ id, identifier, name }: GrammarSymbol): string {
  if (identifier !== undefined) return YACC_NAME.test(identifier) ? identifier : JSON.stringify(identifier);
  return id === END ? "YYEOF" : id === UNDEFINED ? "YYUNDEF" : name;
}

/** An identifier for a textbook's `E'` or `<if statement>`. */
function yaccName(printed: string): string {
  return (
    printed
      .replaceAll("'", " prime")
      .match(/[\p{L}\p{M}\p{N}_]+/gu)
      ?.join("_") ?? "rule"
  );
}

/** Jison's quotes have no escapes, and its names no dots. */
function jisonSpelling(symbol: string): string {
  const name = symbol === "YYEOF" ? "$end" : symbol.startsWith('"') ? (JSON.parse(symbol) as string) : symbol;
  return /^[A-Za-z_][\w-]*$/.test(name) ? name : name.includes("'") ? `"${name}"` : `'${name}'`;
}

/** An identifier for a use of a reusable rule: `expr*` is `expr_list`. */
function plainName(use: string): string {
  const spelt = use.replace(/'(?:\\.|[^'])*'|"(?:\\.|[^"])*"|[?*+]/g, (part) =>
    part === "?" ? " opt" : part.length === 1 ? " list" : " ",
  );
  return spelt.match(/[\p{L}\p{N}_]+/gu)!.join("_");
}

function declaration({ id, identifier, alias, name }: GrammarSymbol): string[] {
  if (identifier === undefined || !YACC_NAME.test(identifier)) return [];
  return [`%token ${identifier}${id === END ? " 0" : ""}${alias === undefined ? "" : ` ${name}`}`];
}

export class RuleSet {
  start: string;
  readonly alternatives = new Map<string, readonly Alternative[]>();
  readonly #tokens: readonly GrammarSymbol[];
  readonly #taken: Set<string>;
  /** For each nonterminal, the user's nonterminal that it is printed with. */
  readonly #family = new Map<string, number>();
  #written = 0;

  /** Leaves out mid-rule actions. */
  constructor({ grammar, nonterminals, start, tokens }: Subject) {
    const { symbols, rules, rulesOf } = grammar;
    const names = symbols.map(spelling);
    this.#tokens = tokens.map((token) => symbols[token]);
    this.#taken = new Set(names);
    for (const symbol of nonterminals) {
      const { identifier, isMidRule, name } = symbols[symbol];
      if (identifier === undefined && !isMidRule) names[symbol] = this.#unusedName(plainName(name));
      else if (identifier !== undefined && !YACC_NAME.test(identifier))
        names[symbol] = this.#unusedName(yaccName(identifier));
    }
    const spell = (symbol: number): string[] => (symbols[symbol].isMidRule ? [] : [names[symbol]]);
    this.start = names[start];
    for (const symbol of nonterminals) {
      for (const name of spell(symbol)) {
        this.#family.set(name, symbol);
        this.alternatives.set(
          name,
          rulesOf[symbol].map((rule) => rules[rule].rhs.flatMap(spell)),
        );
      }
    }
  }

  of(name: string): readonly Alternative[] {
    return this.alternatives.get(name) ?? [];
  }

  /** Drops repeated alternatives. */
  set(name: string, alternatives: readonly Alternative[]): void {
    this.alternatives.set(name, [...new Map(alternatives.map((each) => [each.join("\n"), each])).values()]);
  }

  /** Throws RewriteTooLarge once too much has been written. */
  join(first: Alternative, second: Alternative): Alternative {
    this.#written += first.length + second.length + 1;
    if (this.#written > MOST_SYMBOLS_WRITTEN) throw new RewriteTooLarge();
    return [...first, ...second];
  }

  newName(origin: string, suffix: string): string {
    const name = this.#unusedName(`${origin.replace(/_(?:tail|rest)\d*$/, "")}_${suffix}`);
    this.#family.set(name, this.#family.get(origin)!);
    return name;
  }

  #unusedName(stem: string): string {
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}${count}`;
    this.#taken.add(name);
    return name;
  }

  rules(): NamedRule[] {
    return [...this.alternatives].flatMap(([lhs, alternatives]) => alternatives.map((rhs) => ({ lhs, rhs })));
  }

  /** The groups of nonterminals that lead to each other, or of one that leads to itself. */
  cyclicGroups(leadsTo: (alternative: Alternative) => string | undefined): string[][] {
    const names = [...this.alternatives.keys()];
    const indices = new Map<string | undefined, number>(names.map((name, index) => [name, index]));
    const edges = names.map((name) => this.of(name).flatMap((each) => indices.get(leadsTo(each)) ?? []));
    const { component } = components(edges, names.length);
    const groups = new Map<number, string[]>();
    names.forEach((name, index) => {
      if (edges[index].some((target) => component[target] === component[index])) pushTo(groups, component[index], name);
    });
    return [...groups.values()];
  }

  /** Drops what derives no sentence, and what the start symbol no longer reaches. */
  prune(): void {
    const productive = derivableFrom(this.rules(), this.#tokens.map(spelling));
    const reached = new Set([this.start]);
    for (const name of reached) {
      if (!this.alternatives.has(name)) continue;
      const kept = this.of(name).filter((each) => each.every((symbol) => productive.has(symbol)));
      this.set(name, kept);
      for (const symbol of kept.flat()) reached.add(symbol);
    }
    for (const name of this.alternatives.keys()) if (!reached.has(name)) this.alternatives.delete(name);
  }

  #text(declarations: readonly string[], write: (alternative: Alternative) => string): string {
    const rules = [...this.alternatives]
      .sort(([a], [b]) => this.#family.get(a)! - this.#family.get(b)!)
      .map(([name, alternatives]) => {
        const written = alternatives.map(write);
        const line = `${name}: ${written.join(" | ")} ;`;
        return line.length <= 80 ? line : `${name}\n  : ${written.join("\n  | ")}\n  ;`;
      });
    return [...declarations, `%start ${this.start}`, "%%", ...rules, ""].join("\n");
  }

  toYacc(): string {
    return this.#text(this.#tokens.flatMap(declaration), (each) => each.join(" ") || "%empty");
  }

  toJison(): string {
    return this.#text([], (each) => each.map(jisonSpelling).join(" ") || "/* empty */");
  }
}
