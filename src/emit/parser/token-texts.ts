/** What completion inserts for each token: its spelling, where it has just one. */
import type { ScannerCase, ScannerCode, TopLevelCode } from "../../code/model.js";
import { END, tokensOf, type GrammarSymbol } from "../../grammar/model.js";
import { codeOf } from "../../grammar/tokens.js";
import { liveRules } from "../../scanner/build-scanner.js";
import { isAscii } from "../../scanner/bytes.js";
import { ruleTaking } from "../../scanner/literal-rules.js";
import { commonText, onlyTextOf, type OnlyText } from "../../scanner/only-text.js";
import { defaultRuleOf, type ScannerRule } from "../../scanner/spec.js";
import { textOf } from "../../source/source-file.js";
import { plainText } from "../../source/text.js";
import { pushTo } from "../../support/lists.js";
import { mentionsOf } from "../link/mentions.js";
import type { ParserPlan } from "./plan.js";

/** An action that calls one of these makes its token of more, or less, than its pattern matches. */
const MOVERS = ["yytakeCharacter", "yygiveBack", "yypushBack"];

/** A word beside a token: `if: IF`, `["if", IF]`, `case "if": return IF`, `yytext === "if" ? IF` and the like. */
const KEYWORD_ENTRY =
  /(?:(["'`])([^\s"'`\\]+)\1\s*(?:[:)]\s*(?:\{\s*)?return\b|[:,?])|(?<=[{,]\s{0,80})(\w+)\s*:)\s*(?:Token\.)?(\w+)/g;

class ScannerTexts {
  readonly #code: ScannerCode;
  readonly #caseOfRule = new Map<number, ScannerCase>();
  /** By code, the rules that are seen to give a token. */
  readonly #givers = new Map<number, ScannerRule[]>();
  /** By a token's name or code, the words that stand beside it in the user's code. */
  readonly #keywords = new Map<string, string[]>();
  readonly #words: ReadonlySet<string>;
  readonly #looksUpNames: boolean;

  constructor(code: ScannerCode, { blocks }: TopLevelCode) {
    this.#code = code;
    const { spec } = code.scanner;
    const live = liveRules(code.scanner);
    for (const each of code.cases) {
      const { rules, returns, emits } = each;
      // A token that is emitted beside others, or for white space, is not what the text spells.
      const isEmittedAlone = returns.codes.size === 0 && !returns.isComputed && emits.codes.size === 1;
      for (const rule of rules.filter(({ number, pattern }) => pattern && live.has(number))) {
        this.#caseOfRule.set(rule.number, each);
        const spellsEmitted = isEmittedAlone && /\S/.test(onlyTextOf(rule.pattern!.head)?.text ?? "x");
        for (const token of spellsEmitted ? emits.codes : returns.codes) pushTo(this.#givers, token, rule);
      }
    }
    const written = [
      ...new Set([...spec.entryCode, ...spec.rules.map(({ action }) => action)].map(({ span }) => textOf(span))),
      ...blocks.map((block) => plainText(block.code)),
    ].join("\n");
    for (const [, , quoted, bare, token] of written.matchAll(KEYWORD_ENTRY))
      pushTo(this.#keywords, token, quoted ?? bare);
    this.#words = new Set(written.match(/\w+/g));
    this.#looksUpNames = /\bToken\b(?!\.)/.test(written);
  }

  /** Whether a text is passed over in a start condition. One that no rule takes is an error, which is a token. */
  isSkipped(text: string, condition = 0): boolean {
    const { scanner } = this.#code;
    const start = scanner.startStates[condition * (scanner.hasAnchors ? 2 : 1)];
    const rule = ruleTaking(text, { ...scanner, startStates: [start] });
    if (rule === 0 || rule === defaultRuleOf(scanner.spec)) return scanner.spec.options.echoesUnmatched;
    const taker = this.#caseOfRule.get(rule);
    return (
      !taker ||
      [taker.returns, taker.emits].every(
        ({ codes, constants, isComputed }) => codes.size + constants.size === 0 && !isComputed,
      )
    );
  }

  #takerOf(text: string): ScannerCase | undefined {
    return this.#caseOfRule.get(ruleTaking(text, this.#code.scanner));
  }

  #textOfRule({ number, pattern, conditions, span }: ScannerRule): OnlyText | undefined {
    const { names } = mentionsOf(this.#caseOfRule.get(number)!.statements);
    // The closing quote of a string that a start condition has gathered.
    const endsLongerText = conditions.every((condition) => condition !== 0 && this.isSkipped("x", condition));
    const isBytes = this.#code.scanner.spec.readsBytes && !isAscii(pattern!.head);
    const only =
      endsLongerText || isBytes || MOVERS.some((name) => names.includes(name)) ? undefined : onlyTextOf(pattern!.head);
    if (!only?.isCaseless) return only;
    const upper = only.text.toUpperCase();
    return textOf(span).includes(upper) && upper.length === only.text.length ? { ...only, text: upper } : only;
  }

  /** The words for which an action that works out its token is seen to give this one. */
  #keywordsOf(name: string | undefined, code: number): string[] {
    const words = [...(this.#keywords.get(name ?? "") ?? []), ...(this.#keywords.get(String(code)) ?? [])];
    return words.filter((word) => {
      const returns = this.#takerOf(word)?.returns;
      return returns !== undefined && (returns.isComputed || (returns.codes.has(code) && returns.codes.size > 1));
    });
  }

  /** A token that the code never names can only come of a text that is looked up, or is returned as it is. */
  #lookedUpText({ identifier, alias, tag }: GrammarSymbol, name: string | undefined): string | undefined {
    const text = alias ?? identifier;
    const taker = text === undefined || this.#words.has(name ?? "") ? undefined : this.#takerOf(text);
    if (taker?.returns.isText || taker?.emits.isText) return text;
    if (!taker?.returns.isComputed) return undefined;
    const isNamedAfter =
      alias !== undefined && !tag && (identifier ?? alias).toLowerCase().includes(alias.toLowerCase());
    return isNamedAfter || (alias === undefined ? this.#looksUpNames : !/\w/.test(alias)) ? text : undefined;
  }

  textOf(token: GrammarSymbol, name: string | undefined, code: number): string | undefined {
    const keywords = this.#keywordsOf(name, code);
    const lookUps = new Set(keywords.map((word) => this.#takerOf(word)));
    const rules = (this.#givers.get(code) ?? []).filter(({ number }) => !lookUps.has(this.#caseOfRule.get(number)));
    const lookedUp = keywords.length > 0 ? keywords : [this.#lookedUpText(token, name) ?? []].flat();
    const only = commonText([
      ...rules.map((rule) => this.#textOfRule(rule)),
      ...lookedUp.map((text) => ({ text, isCaseless: false })),
    ]);
    return only?.isCaseless && token.alias?.toLowerCase() === only.text.toLowerCase() ? token.alias : only?.text;
  }
}

/** With no scanner to ask, an alias of a named token may only describe it, unless it is all punctuation. */
function textInGrammar({ identifier, alias }: GrammarSymbol): string | undefined {
  return identifier === undefined || !/[\p{L}\p{N}]/u.test(alias ?? "") ? alias : undefined;
}

export interface TokenTexts {
  /** For each token; empty where it has no one spelling. */
  readonly texts: readonly string[];
  /** What completion types at the cursor to see where it is: a letter, unless the scanner passes over those. */
  readonly probe: string;
}

export function tokenTextsOf({ grammar, settings, code }: ParserPlan): TokenTexts {
  const scanner = code.scanner && new ScannerTexts(code.scanner, code.topLevel);
  const texts = tokensOf(grammar).map((token) => {
    if (token.id === END) return "";
    const name = token.identifier && settings.tokenPrefix + token.identifier;
    const text = scanner ? scanner.textOf(token, name, codeOf(token, settings)) : textInGrammar(token);
    return text ?? token.character ?? "";
  });
  // The probe should not join the token before it, as a digit or an operator may.
  const probes = [
    "x",
    "X",
    ...[/^\w/, /^[(),;]$/].flatMap((form) => texts.filter((text) => form.test(text))),
    "0",
    ...texts,
  ];
  return { texts, probe: probes.find((probe) => probe !== "" && !scanner?.isSkipped(probe)) ?? "x" };
}
