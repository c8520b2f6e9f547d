/** The table that drives each method, in one shape. */
import {
  ruleString,
  type Explanation,
  type LrTables,
  type NamedGrammar,
  type OperatorTables,
  type PredictiveTable,
} from "../methods/model.js";
import type { Grid } from "./model.js";

function entriesAt<Value>(
  rows: Readonly<Record<string, Readonly<Record<string, Value>>>>,
  name: string,
): [string, Value][] {
  return Object.hasOwn(rows, name) ? Object.entries(rows[name]) : [];
}

function lrGrid({ tokens, nonterminals, rules }: NamedGrammar, { states, conflicts }: LrTables): Grid {
  const settled = new Set(
    conflicts.filter(({ isSettled }) => isSettled).map(({ state, token }) => `${state} ${token}`),
  );
  return {
    title: "ACTION and GOTO",
    legend: "s5 shifts and goes to state 5, r2 reduces by rule 2, and an empty cell is a syntax error.",
    columns: [...tokens, ...nonterminals.filter((name) => name !== rules[0].lhs)],
    rows: states.map(({ number, action, goto }) => ({
      name: `${number}`,
      cells: [
        ...Object.entries(action).map(([column, entries]) => ({
          column,
          entries,
          isSettled: settled.has(`${number} ${column}`) || undefined,
        })),
        ...Object.entries(goto).map(([column, target]) => ({ column, entries: [`${target}`] })),
      ],
    })),
  };
}

function predictiveGrid({ tokens, nonterminals, rules }: NamedGrammar, { table }: PredictiveTable): Grid {
  return {
    title: "Predictive table",
    legend: "The rule that expands a nonterminal, given the next token. An empty cell is a syntax error.",
    columns: tokens,
    rows: nonterminals
      .filter((name) => name !== rules[0].lhs)
      .map((name) => ({
        name,
        cells: entriesAt(table, name).map(([column, numbers]) => ({
          column,
          entries: numbers.map((rule) => ruleString(rules[rule])),
        })),
      })),
  };
}

function relationGrid({ tokens }: NamedGrammar, { relations, conflicts }: OperatorTables): Grid {
  return {
    title: "Precedence relations",
    legend: "The token of the row yields to (<), equals (=) or takes precedence over (>) the token of the column.",
    columns: tokens,
    rows: tokens.map((name) => {
      const settled = new Set(
        conflicts.filter(({ left, chosen }) => left === name && chosen).map(({ right }) => right),
      );
      const cells = entriesAt(relations, name).map(([column, found]) => ({
        column,
        entries: found,
        isSettled: settled.has(column) || undefined,
      }));
      return { name, cells };
    }),
  };
}

export function gridOf({ grammar, lr, ll1, op }: Explanation): Grid | undefined {
  if (lr) return lrGrid(grammar, lr);
  if (ll1) return predictiveGrid(grammar, ll1);
  return op && relationGrid(grammar, op);
}
