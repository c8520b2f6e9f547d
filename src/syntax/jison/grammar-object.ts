/** Reads a Jison grammar that is an object. Its positions are those of a listing of it. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { Fault } from "../../source/fault.js";
import { listed, type Put } from "../../source/listing.js";
import { textOf, type Span } from "../../source/source-file.js";
import type { DroppedText } from "./dropped-text.js";
import { expandTerms } from "./ebnf.js";
import {
  type JisonAlternative,
  type JisonGrammar,
  type JisonOperators,
  type JisonRule,
  type JisonSymbol,
  type JisonTerm,
} from "./model.js";
import { readingJison } from "./read-grammar.js";
import { JisonTokenReader } from "./token-reader.js";
import { JisonTokenizer } from "./tokenizer.js";

type Members = Readonly<Record<string, unknown>>;

/** An alternative whose symbols, in `span`, are still text. */
type Listed = Omit<JisonAlternative, "parts">;

function isObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

class Lister {
  readonly #fileName: string;
  readonly #put: Put;

  constructor(fileName: string, put: Put) {
    this.#fileName = fileName;
    this.#put = put;
  }

  #refuse(path: string, wanted: string): never {
    throw new Fault(this.#fileName, `\`${path}\` must be ${wanted}`);
  }

  #string(value: unknown, path: string): string {
    return typeof value === "string" ? value : this.#refuse(path, "a string");
  }

  #list(value: unknown, path: string): readonly unknown[] {
    return Array.isArray(value) ? value : this.#refuse(path, "an array");
  }

  #symbol(before: string, value: unknown, path: string, after: string = ""): JisonSymbol {
    const name = this.#string(value, path);
    this.#put(before);
    return { name, span: this.#put(name, after) };
  }

  #code(value: unknown, path: string): Span {
    const code = typeof value === "function" ? /\{([^]*)\}\s*$/.exec(String(value))?.[1] : value;
    this.#put("%{");
    return this.#put(this.#string(code, path), "%}\n");
  }

  #operators(value: unknown, path: string): JisonOperators {
    const [associativity, ...names] = this.#list(value, path);
    if (associativity !== "left" && associativity !== "right" && associativity !== "nonassoc")
      return this.#refuse(`${path}[0]`, '"left", "right" or "nonassoc"');
    const span = this.#put(`%${associativity}`);
    const symbols = names.map((name, index) => this.#symbol(" ", name, `${path}[${index + 1}]`));
    this.#put("\n");
    return { associativity, symbols, span };
  }

  #alternative(value: unknown, path: string, mark: string): Listed {
    const [handle, second, third] = typeof value === "string" ? [value] : this.#list(value, path);
    const options = isObject(second) ? second : third;
    this.#put(`  ${mark} `);
    const span = this.#put(Array.isArray(handle) ? handle.join(" ") : this.#string(handle, `${path}[0]`));
    const precedence = isObject(options) ? options.prec : undefined;
    const prec = precedence ? this.#symbol(" %prec ", precedence, `the prec of ${path}`) : undefined;
    const hasAction = Boolean(second) && !isObject(second);
    this.#put(hasAction ? " { " : "\n");
    return { span, prec, action: hasAction ? [this.#put(this.#string(second, `${path}[1]`), " }\n")] : undefined };
  }

  #rules(value: unknown, path: string): { lhs: JisonSymbol; alternatives: Listed[] }[] {
    if (!isObject(value) || Object.keys(value).length === 0) this.#refuse(path, "an object with at least one rule");
    this.#put("%%\n");
    return Object.entries(value).map(([name, written]) => {
      const handles = typeof written === "string" ? written.split(/\s*\|\s*/) : this.#list(written, `${path}.${name}`);
      return {
        lhs: this.#symbol("", name, path, "\n"),
        alternatives: handles.map((each, index) =>
          this.#alternative(each, `${path}.${name}[${index}]`, index === 0 ? ":" : "|"),
        ),
      };
    });
  }

  list(
    grammar: unknown,
  ): Omit<JisonGrammar, "rules"> & { isEbnf: boolean; rules: { lhs: JisonSymbol; alternatives: Listed[] }[] } {
    if (!isObject(grammar)) throw new Fault(this.#fileName, "a grammar must be a string or an object");
    const { moduleInclude, actionInclude, options, lex } = grammar;
    const start = grammar.start || grammar.startSymbol;
    const isEbnf = !grammar.bnf && Boolean(grammar.ebnf);
    return {
      fileName: this.#fileName,
      start: start ? this.#symbol("%start ", start, "start", "\n") : undefined,
      operators: this.#list(grammar.operators ?? [], "operators").map((each, index) =>
        this.#operators(each, `operators[${index}]`),
      ),
      parameters: this.#list(grammar.parseParams ?? [], "parseParams").map((each, index) =>
        this.#symbol("%parse-param ", each, `parseParams[${index}]`, "\n"),
      ),
      moduleCode: moduleInclude ? [this.#code(moduleInclude, "moduleInclude")] : [],
      actionCode: actionInclude ? this.#code(actionInclude, "actionInclude") : undefined,
      options: isObject(options) ? options : {},
      lexer: lex ? { value: lex } : undefined,
      isEbnf,
      rules: isEbnf ? this.#rules(grammar.ebnf, "ebnf") : this.#rules(grammar.bnf, "bnf"),
    };
  }
}

function plainTerms(handle: Span): JisonTerm[] {
  return Array.from(textOf(handle).matchAll(/\S+/g), ({ 0: word, index }) => {
    const [, body = word, alias] = /^(.+)\[([a-zA-Z_][\w-]*)\]$/.exec(word) ?? [];
    return { body, alias, span: handle.source.span(handle.start + index, handle.start + index + word.length) };
  });
}

function ebnfTerms(handle: Span, dropped: DroppedText): JisonTerm[] {
  const reader = new JisonTokenReader(new JisonTokenizer(handle, dropped, true));
  const terms = reader.terms();
  return reader.accept("end") ? terms : reader.fail("a symbol or a group");
}

/** Gives nothing after reporting an error. */
export function jisonGrammarOf(value: unknown, fileName: string, diagnostics: Diagnostics): JisonGrammar | undefined {
  return readingJison(diagnostics, (dropped) => {
    const { isEbnf, rules, ...others } = listed(`${fileName} (as rules)`, (put) =>
      new Lister(fileName, put).list(value),
    );
    const termsOf = isEbnf ? ebnfTerms : plainTerms;
    const written = rules.map(({ lhs, alternatives }): JisonRule<JisonTerm> => ({
      lhs,
      alternatives: alternatives.map((each) => ({ ...each, parts: termsOf(each.span, dropped) })),
    }));
    return { ...others, rules: expandTerms(written, dropped) };
  });
}
