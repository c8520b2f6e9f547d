import type { Parser } from "../../automaton/resolve.js";
import { END, ERROR, UNDEFINED, type Grammar, type SymbolId } from "../../grammar/model.js";
import { stringLiteral } from "../../source/literals.js";
import type { JisonAlternative, JisonGrammar } from "../../syntax/jison/model.js";
import { buildExactTables } from "../../tables/exact-tables.js";
import type { Statement } from "../statements.js";
import { jsConstant, jsTable } from "./statements.js";

export interface JisonNumbers {
  /** By Jison's number of each symbol. */
  readonly names: readonly string[];
  /** By Jison's number of each rule, less one. */
  readonly alternatives: readonly JisonAlternative[];
}

function symbolsByName({ symbols, uselessSymbols }: Grammar): Map<string, SymbolId> {
  const named = [...symbols, ...uselessSymbols].map(({ identifier, name, id }) => [identifier ?? name, id] as const);
  return new Map([["error", ERROR], ...named.filter(([, id]) => id > UNDEFINED), ["$end", END]]);
}

/** Jison's number of each rule. Ours leave out the useless ones, and are otherwise in the same order. */
function ruleNumbers({ rules }: Grammar, alternatives: readonly JisonAlternative[]): number[] {
  const numbers = new Map(alternatives.map(({ span }, index) => [span, index + 1]));
  return rules.map(({ id, span }) => (id === 0 ? 0 : numbers.get(span)!));
}

export interface TablePlan {
  readonly hasSharedRows: boolean;
  readonly offers: Readonly<Record<string, () => Statement>>;
}

export function planTables(written: JisonGrammar, parser: Parser, { names, alternatives }: JisonNumbers): TablePlan {
  const { grammar } = parser;
  const { tokenCount, rules } = grammar;
  const ids = symbolsByName(grammar);
  const errorRules = ids.get("error") === ERROR ? undefined : ids.get("error");
  const tables = buildExactTables(parser, errorRules);
  const { actions, gotos } = tables;
  const numbers = ruleNumbers(grammar, alternatives);
  const acts = (number: number): boolean => Boolean(written.actionCode ?? alternatives[number - 1]?.action);
  return {
    hasSharedRows: tables.sharedRows !== undefined,
    offers: {
      YY_STATES: () => jsConstant(tables.stateCount),
      YY_TOKENS: () => jsConstant(tokenCount),
      yynames: () => jsConstant(`[${names.map(stringLiteral).join()}]`),
      yysymbolOf: () => jsTable(names.map((name) => ids.get(name) ?? UNDEFINED)),
      yyactionRow: () => jsTable(actions.start),
      yysharedRow: () => jsTable(tables.sharedRows!),
      yyactionCheck: () => jsTable(actions.check),
      yyactionEntry: () => jsTable(actions.entry),
      yydefaultAction: () => jsTable(tables.defaultActions),
      yyisLone: () => jsTable(tables.isLone),
      yysetOfState: () => jsTable(tables.setOfState),
      yytokenSets: () => jsTable(tables.tokenSets),
      yygotoRow: () => jsTable(gotos.start),
      yygotoCheck: () => jsTable(gotos.check),
      yygotoEntry: () => jsTable(gotos.entry),
      yydefaultGoto: () => jsTable(tables.defaultGotos),
      yyruleSymbol: () => jsTable(rules.map(({ lhs }) => lhs - tokenCount)),
      yyruleLength: () => jsTable(rules.map(({ rhs }) => rhs.length)),
      yyruleNumber: () => jsTable(numbers),
      yyruleActs: () => jsTable(numbers.map((number) => Number(acts(number)))),
    },
  };
}
