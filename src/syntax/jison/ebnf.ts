/** Turns groups and repetitions into plain rules, with the names, order and values that Jison gives them. */
import type { Span } from "../../source/source-file.js";
import type { DroppedText } from "./dropped-text.js";
import type { JisonAlternative, JisonRule, JisonSymbol, JisonTerm } from "./model.js";

/** Names the rules that are made for one nonterminal. */
function namer(owner: string): (kind: "repetition" | "repetition_plus" | "option" | "group") => string {
  const counts = { r: 0, o: 0, g: 0 };
  return (kind) => `${owner}_${kind}${counts[kind[0] as keyof typeof counts]++}`;
}

type Namer = ReturnType<typeof namer>;

const KINDS = { "*": "repetition", "+": "repetition_plus", "?": "option" } as const;

class Expander {
  readonly rules = new Map<string, JisonRule>();
  readonly #dropped: DroppedText;

  constructor(dropped: DroppedText) {
    this.#dropped = dropped;
  }

  symbolsOf(terms: readonly JisonTerm[], nameFor: Namer): JisonSymbol[] {
    return terms.flatMap((term) => this.#expand(term, nameFor));
  }

  #expand({ body, suffix, alias, span }: JisonTerm, nameFor: Namer): JisonSymbol[] {
    if (suffix) {
      const lhs = { name: alias ?? nameFor(KINDS[suffix]), span };
      const parts = this.#expand({ body, span }, namer(lhs.name));
      const more = { parts: [lhs, ...parts], action: ["$1.push($2);"], span };
      const alternatives = {
        "*": [{ parts: [], action: ["$$ = [];"], span }, more],
        "+": [{ parts, action: ["$$ = [$1];"], span }, more],
        "?": [
          { parts: [], span },
          { parts, span },
        ],
      };
      return this.#add(lhs, alternatives[suffix]);
    }
    if (typeof body === "string") return this.#words(body, alias, span);
    if (body.length === 1) {
      if (alias) this.#dropped.note(span, "a group with one alternative is spliced in, so its name is passed over");
      return this.symbolsOf(body[0], nameFor);
    }
    const lhs = { name: alias ?? nameFor("group"), span };
    const inner = namer(lhs.name);
    return this.#add(
      lhs,
      body.map((terms) => ({ parts: this.symbolsOf(terms, inner), span })),
    );
  }

  #words(written: string, alias: string | undefined, span: Span): JisonSymbol[] {
    if (!written.includes(" ")) return [{ name: written, alias, span }];
    this.#dropped.note(span, "a space inside quotes still separates symbols", "give the token a name without spaces");
    const names = written.split(" ").filter(Boolean);
    return names.map((name, index) => ({ name, alias: index === names.length - 1 ? alias : undefined, span }));
  }

  #add(lhs: JisonSymbol, alternatives: readonly JisonAlternative[]): JisonSymbol[] {
    const earlier = this.rules.get(lhs.name);
    if (earlier)
      this.#dropped.note(
        earlier.lhs.span,
        `this \`${lhs.name}\` is replaced by a later group or repetition of that name`,
        "such a name makes a nonterminal for the whole grammar, so each needs its own",
      );
    this.rules.set(lhs.name, { lhs, alternatives: alternatives.map((each) => ({ ...each, span: { ...each.span } })) });
    return [lhs];
  }
}

export function expandTerms(written: readonly JisonRule<JisonTerm>[], dropped: DroppedText): JisonRule[] {
  const expander = new Expander(dropped);
  // The written rules keep their places, ahead of those that are made for them.
  const pending = written.map(({ lhs }): JisonRule => ({ lhs, alternatives: [] }));
  for (const rule of pending) expander.rules.set(rule.lhs.name, rule);
  written.forEach(({ lhs, alternatives }, index) => {
    if (expander.rules.get(lhs.name) !== pending[index]) return;
    const nameFor = namer(lhs.name);
    const plain = alternatives.map((each) => ({ ...each, parts: expander.symbolsOf(each.parts, nameFor) }));
    expander.rules.set(lhs.name, { lhs, alternatives: plain });
  });
  return [...expander.rules.values()];
}
