/** C's tokens, with macros expanded, conditional parts chosen and brackets matched. Headers are not read. */
import { LIMITS } from "../../../source/limits.js";

export interface Group {
  readonly open: string;
  readonly items: Item[];
}

export type Item = string | Group;

/** Thrown where code is too long or too deep to follow. */
export class TooIntricate extends Error {}

interface Macro {
  readonly parameters?: readonly string[];
  readonly body: readonly string[];
}

/** A token, and the macros that it came from, which it must not call again. */
interface Pending {
  readonly text: string;
  readonly origins: readonly string[];
}

const TOKEN =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.){1,10}'|\.?\d[\w.]*|[\p{L}_$][\p{L}\p{N}_$]*|\.\.\.|->|::|##|\+\+|--|&&|\|\||<<=?|>>=?|[-+*/%&|^<>=!]=|\n|\S/gu;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
/** A scanner that defines its own is reading from elsewhere, which comes to the same. */
const KEPT_NAMES = /^(?:BEGIN|input|yyinput|unput|yytext|yyleng)$/;

/** The brand keeps a string that is no name a string. */
type Name = string & { readonly isName: true };

export function isName(item: Item | undefined): item is Name {
  return typeof item === "string" && /^[\p{L}_$][^"]*$/u.test(item);
}

export function isGroup(item: Item | undefined, open: string): item is Group {
  return typeof item === "object" && item.open === open;
}

export function splitAt(items: readonly Item[], separator: string): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (item === separator) parts.push([]);
    else parts.at(-1)!.push(item);
  }
  return parts;
}

function grouped(tokens: readonly string[]): Item[] {
  const open: Group[] = [{ open: "", items: [] }];
  for (const token of tokens) {
    const { open: opener, items } = open.at(-1)!;
    if (Object.hasOwn(CLOSERS, token)) {
      const group = { open: token, items: [] };
      items.push(group);
      if (open.push(group) > LIMITS.foreignDepth) throw new TooIntricate();
    } else if (token === CLOSERS[opener]) open.pop();
    else items.push(token);
  }
  return open[0].items;
}

/** Give it the pieces of one file in order. */
export class Preprocessor {
  readonly #macros = new Map<string, Macro>([["FLEX_SCANNER", { body: ["1"] }]]);
  readonly #isReserved: (name: string) => boolean;
  #work = 0;

  constructor(isReserved: (name: string) => boolean) {
    this.#isReserved = isReserved;
  }

  read(code: string): Item[] {
    const lines: RegExpExecArray[][] = [[]];
    for (const match of code.replaceAll("\\\n", "").matchAll(TOKEN)) {
      if (match[0] === "\n") lines.push([]);
      else if (!/^\/[*/]/.test(match[0])) lines.at(-1)!.push(match);
    }
    const runs: string[][] = [];
    const conditionals: { isOn: boolean; isSettled: boolean }[] = [];
    let run: string[] = [];
    for (const line of lines) {
      const words = line.map(([text]) => text);
      const isOn = conditionals.at(-1)?.isOn ?? true;
      if (words[0] !== "#") {
        if (isOn) for (const word of words) run.push(word);
        continue;
      }
      runs.push(this.#expand(run));
      run = [];
      const [, directive = "", ...rest] = words;
      if (directive.startsWith("if")) conditionals.push({ isOn: false, isSettled: !isOn });
      const conditional = conditionals.at(-1);
      if (conditional && /^(?:if|el)/.test(directive)) {
        conditional.isOn = !conditional.isSettled && this.#holds(directive, rest);
        conditional.isSettled ||= conditional.isOn;
      } else if (directive === "endif") conditionals.pop();
      else if (isOn && directive === "undef") this.#macros.delete(rest[0]);
      else if (isOn && directive === "define" && rest.length > 0)
        this.#define(rest, rest[1] === "(" && line[3].index === line[2].index + rest[0].length);
    }
    return grouped([...runs, this.#expand(run)].flat());
  }

  /** Knows a number, a macro and `defined`, under `!`, `&&` and `||`. Anything else is false. */
  #holds(directive: string, words: readonly string[]): boolean {
    if (directive === "else") return true;
    if (directive.endsWith("def")) return this.#macros.has(words[0]) !== directive.endsWith("ndef");
    const holds = (items: readonly Item[]): boolean =>
      splitAt(items, "||").some((option) =>
        splitAt(option, "&&").every((term) => {
          const [first, second, ...others] = term[0] === "!" ? term.slice(1) : term;
          const name = isGroup(second, "(") ? second.items[0] : second;
          const isTrue =
            first === "defined"
              ? isName(name) && this.#macros.has(name)
              : typeof first === "object"
                ? holds(first.items)
                : second === undefined && Number(this.#macros.get(first)?.body[0] ?? first) > 0;
          return others.length === 0 && isTrue !== (term[0] === "!");
        }),
      );
    return holds(grouped(words));
  }

  #define([name, ...rest]: readonly string[], hasParameters: boolean): void {
    if (KEPT_NAMES.test(name) || this.#isReserved(name)) return;
    const end = hasParameters ? rest.indexOf(")") : -1;
    const parameters = splitAt(rest.slice(1, Math.max(1, end)), ",").map(([first]) =>
      first === "..." ? "__VA_ARGS__" : (first as string),
    );
    this.#macros.set(name, { parameters: hasParameters ? parameters : undefined, body: rest.slice(end + 1) });
  }

  #expand(tokens: readonly string[]): string[] {
    const stack = tokens.map((text): Pending => ({ text, origins: [] })).reverse();
    const output: string[] = [];
    for (let token; (token = stack.pop());) {
      const macro = token.origins.includes(token.text) ? undefined : this.#macros.get(token.text);
      if (!macro || (macro.parameters && stack.at(-1)?.text !== "(")) {
        output.push(token.text);
        continue;
      }
      const operands = macro.parameters ? this.#takeOperands(stack, macro.parameters.length) : [];
      if (token.origins.length > LIMITS.foreignDepth) throw new TooIntricate();
      for (const each of this.#substitute(macro, operands, [...token.origins, token.text]).reverse()) stack.push(each);
    }
    return output;
  }

  /** The last operand takes in any that are left over. */
  #takeOperands(stack: Pending[], count: number): Pending[][] {
    const operands: Pending[][] = [[]];
    stack.pop();
    for (let depth = 1, token; (token = stack.pop());) {
      this.#spend(1);
      depth += Number(token.text === "(") - Number(token.text === ")");
      if (depth === 0) break;
      if (depth === 1 && token.text === "," && operands.length < count) operands.push([]);
      else operands.at(-1)!.push(token);
    }
    return operands;
  }

  #substitute({ parameters = [], body }: Macro, operands: readonly Pending[][], origins: string[]): Pending[] {
    const result: Pending[] = [];
    body.forEach((text, index) => {
      if (text === "#" || text === "##") return;
      const position = parameters.indexOf(text);
      const tokens = position < 0 ? [{ text, origins }] : [...(operands[position] ?? [])];
      this.#spend(tokens.length + 1);
      if (body[index - 1] === "#")
        return void result.push({ text: JSON.stringify(tokens.map((each) => each.text).join("")), origins });
      if (body[index - 1] === "##" && tokens.length > 0 && isName(result.at(-1)?.text)) {
        tokens[0] = { text: result.pop()!.text + tokens[0].text, origins };
        this.#spend(tokens[0].text.length);
      }
      for (const each of tokens) result.push(each);
    });
    return result;
  }

  #spend(amount: number): void {
    if ((this.#work += amount) > LIMITS.foreignTokens) throw new TooIntricate();
  }
}
