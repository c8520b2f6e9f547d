/** `%option literals`: finds the tokens that are spelt in the grammar and that no rule returns, and gives them rules. */
import { END, type GrammarSymbol } from "../../grammar/model.js";
import { codeOf, inputTokens, type SetGrammar } from "../../grammar/tokens.js";
import { ruleTaking, withLiteralRules } from "../../scanner/literal-rules.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import type { Returns, ScannerCase, ScannerCode } from "../model.js";
import { joinReturns } from "./returns.js";
import type { ScannerTokens } from "./scanner-tokens.js";

function spellingOf({ character, alias }: GrammarSymbol): string {
  return character ?? alias ?? "";
}

/** A token that only lends its precedence is never read. */
export function speltTokens({ grammar }: SetGrammar): GrammarSymbol[] {
  const used = new Set(grammar.rules.flatMap(({ rhs }) => rhs));
  return inputTokens(grammar).filter(
    (token) => token.id !== END && spellingOf(token) !== "" && (used.has(token.id) || !token.precedence),
  );
}

/** `emitted` is what `yyemit` is given, anywhere. */
function isGiven(
  token: GrammarSymbol,
  code: number,
  { scanner, cases, returns }: ScannerCode,
  emitted: Returns,
): boolean {
  if (returns.codes.has(code) || cases.some(({ mayGive }) => mayGive.has(code))) return true;
  // An alias may only describe its token, as "indent" does. A `;` that a line end stands for can be written too.
  if (token.identifier !== undefined && emitted.codes.has(code)) return true;
  const number = ruleTaking(spellingOf(token), scanner);
  const taker = cases.find(({ rules }) => rules.some((rule) => rule.number === number));
  return taker !== undefined && (taker.returns.isText || taker.emits.isText || taker.emits.codes.has(code));
}

export function addLiterals(
  code: ScannerCode,
  emitted: Returns,
  sources: SetGrammar,
  tokens: ScannerTokens,
  diagnostics: Diagnostics,
): ScannerCode {
  const wanted = code.scanner.spec.options.literals ? speltTokens(sources) : [];
  const lacking = wanted.filter((token) => !isGiven(token, codeOf(token, sources.settings), code, emitted));
  const literals = lacking.map((token) => ({ text: spellingOf(token), span: token.span }));
  const scanner = literals.length > 0 && withLiteralRules(code.scanner, literals, diagnostics);
  if (!scanner) return code;

  const codes = lacking.map((token) => codeOf(token, sources.settings));
  const nothing = joinReturns([]);
  const added = codes.map((onlyToken, index): ScannerCase => {
    if (tokens.needOfCode(onlyToken) === "value") {
      diagnostics.warn(
        "other",
        lacking[index].span,
        `\`%option literals\` gives this token no value, so that is undefined and no \`${tokens.typeNameOfCode(onlyToken)}\``,
        { help: "write a rule that sets `yylval` and returns it" },
      );
    }
    return {
      rules: [scanner.spec.rules[index]],
      statements: [[`return ${onlyToken};`]],
      completes: false,
      free: [],
      returns: { ...nothing, codes: new Set([onlyToken]) },
      emits: nothing,
      mayGive: new Set(),
      onlyToken,
    };
  });
  const moved = code.cases.map((each) => ({
    ...each,
    rules: each.rules.map((rule) => ({ ...rule, number: rule.number + added.length })),
  }));
  return {
    ...code,
    scanner,
    cases: [...added, ...moved],
    needsText: code.needsText || codes.some((each) => tokens.needOfCode(each) === "text"),
    returns: joinReturns([code.returns, ...added.map(({ returns }) => returns)]),
  };
}
