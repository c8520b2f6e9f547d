/** Restates a Jison grammar, less its code, as the syntax tree of a `.y` file that has the same automaton. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { didYouMean } from "../../source/suggest.js";
import type { Alternative, GrammarFile, RuleGroup, SymbolName, SymbolsDeclaration } from "../tree.js";
import type { JisonAlternative, JisonGrammar, JisonOperators, JisonSymbol } from "./model.js";

const PLAIN_NAME = /^(?!YY(?:EOF|UNDEF|error)$)[A-Za-z_][\w-]*$/;

class TreeWriter {
  readonly #grammar: JisonGrammar;
  readonly #diagnostics: Diagnostics;
  readonly #nonterminals: ReadonlySet<string>;
  /** A symbol's last declaration is the one that counts. */
  readonly #levels = new Map<string, readonly [JisonOperators, JisonSymbol]>();
  readonly #defined = new Set<string>();

  constructor(grammar: JisonGrammar, diagnostics: Diagnostics) {
    this.#grammar = grammar;
    this.#diagnostics = diagnostics;
    this.#nonterminals = new Set(grammar.rules.map(({ lhs }) => lhs.name));
    for (const level of grammar.operators) {
      for (const symbol of level.symbols) {
        const earlier = this.#levels.get(symbol.name);
        if (earlier && earlier[0] !== level)
          diagnostics.warn("other", earlier[1].span, `a later precedence of \`${symbol.name}\` replaces this one`);
        this.#levels.set(symbol.name, [level, symbol]);
      }
    }
  }

  #name({ name, span }: JisonSymbol): SymbolName {
    if (name === "$end") return { kind: "identifier", spelling: "YYEOF", value: "YYEOF", span };
    const isPlain = PLAIN_NAME.test(name) && !(name === "error" && this.#nonterminals.has(name));
    return { kind: "identifier", spelling: isPlain ? name : `'${name}'`, value: name, span };
  }

  /** Only a token can have a precedence, so one is made up for a nonterminal that has. */
  #operator(symbol: JisonSymbol): SymbolName {
    return this.#name(
      this.#nonterminals.has(symbol.name) ? { ...symbol, name: `precedence of ${symbol.name}` } : symbol,
    );
  }

  /** That of `%prec`, else of the leftmost symbol that has one and is not yet known to be a nonterminal. */
  #precedenceOf({ parts, prec }: JisonAlternative): JisonSymbol | undefined {
    if (prec && this.#levels.has(prec.name)) return prec;
    if (prec)
      this.#diagnostics.warn(
        "other",
        prec.span,
        `\`${prec.name}\` has no precedence, so this \`%prec\` is passed over`,
        {
          help: () => didYouMean(prec.name, [...this.#levels.keys()]),
        },
      );
    return parts.find(({ name }) => this.#levels.has(name) && !this.#defined.has(name));
  }

  #alternative(written: JisonAlternative): Alternative {
    const operator = this.#precedenceOf(written);
    return {
      elements: written.parts.map((symbol) => ({ kind: "symbol", name: this.#name(symbol), span: symbol.span })),
      prec: operator && { name: this.#operator(operator), span: operator.span },
      span: written.span,
    };
  }

  #tokens(): SymbolsDeclaration {
    const { rules } = this.#grammar;
    const seen = new Set([...this.#nonterminals, "error", "$end"]);
    const tokens = rules
      .flatMap(({ alternatives }) => alternatives.flatMap(({ parts }) => parts))
      .filter(({ name }) => !seen.has(name) && seen.add(name));
    const symbols = tokens.map((token) => ({ name: this.#name(token) }));
    return { kind: "symbols", role: "token", symbols, span: rules[0].lhs.span };
  }

  write(): GrammarFile | undefined {
    const { fileName, rules, operators, start } = this.#grammar;
    if (start && !this.#nonterminals.has(start.name))
      return this.#diagnostics.error(start.span, `the start symbol \`${start.name}\` has no rules`, {
        help: didYouMean(start.name, [...this.#nonterminals]),
      });
    const levels = operators.map(({ associativity, symbols, span }): SymbolsDeclaration => ({
      kind: "symbols",
      role: associativity,
      symbols: symbols
        .filter((each) => this.#levels.get(each.name)![1] === each)
        .map((each) => ({ name: this.#operator(each) })),
      span,
    }));
    const groups = rules.map(({ lhs, alternatives }): RuleGroup => {
      this.#defined.add(lhs.name);
      return { kind: "rules", lhs: this.#name(lhs), alternatives: alternatives.map((each) => this.#alternative(each)) };
    });
    const starts = start ? [{ kind: "start", symbols: [this.#name(start)], span: start.span } as const] : [];
    return { name: fileName, isJison: true, entries: [this.#tokens(), ...levels, ...starts, ...groups] };
  }
}

/** Gives nothing after reporting an error. */
export function jisonTree(grammar: JisonGrammar, diagnostics: Diagnostics): GrammarFile | undefined {
  return new TreeWriter(grammar, diagnostics).write();
}
