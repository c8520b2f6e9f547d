/** What people read of an explanation, whatever the format. */
import { plural } from "../../source/limits.js";
import { listing, listTable, matrix, paragraph, type wholeTable } from "./blocks.js";
import { lrSections, lrSummarySections } from "./lr-sections.js";
import {
  METHOD_TITLES,
  ruleString,
  type Explanation,
  type NamedGrammar,
  type OperatorTables,
  type PredictiveTable,
  type Rewrite,
  type Section,
} from "../methods/model.js";
import { traceSections } from "./trace-sections.js";
import { someOf } from "../methods/wording.js";

const FITS = { yes: "yes", precedence: "with precedence", no: "no", unknown: "unknown" } as const;

export function titleOf({ file, method }: Explanation): string {
  return method ? `${file}: ${METHOD_TITLES[method]}` : file;
}

function grammarSection({ grammar: { rules, tokens, nonterminals }, notes }: Explanation): Section {
  const size = `${plural(rules.length - 1, "rule")}, ${plural(nonterminals.length, "nonterminal")} and ${plural(tokens.length - 1, "token")}.`;
  const table = listTable(["rule", "production"], rules, (rule, number) => [String(number), ruleString(rule)]);
  return { id: "grammar", heading: "Grammar", blocks: [paragraph([size, ...notes].join(" ")), ...table] };
}

/** `most` tokens of each set are shown. */
export function setsSection({ sets }: Explanation, most: number, table: typeof wholeTable): Section {
  const blocks = table(["symbol", "nullable", "FIRST", "FOLLOW"], sets, ({ symbol, nullable, first, follow }) => [
    symbol,
    nullable ? "yes" : "no",
    someOf(first, most),
    someOf(follow, most),
  ]);
  return { id: "sets", heading: "Nullable, FIRST and FOLLOW", blocks };
}

function verdictSection({ verdicts }: Explanation): Section {
  const blocks = listTable(["method", "fits", "why"], verdicts, ({ method, fits, reason }) => [
    METHOD_TITLES[method],
    FITS[fits],
    reason,
  ]);
  return { id: "verdicts", heading: verdicts.length > 1 ? "Verdicts" : "Verdict", blocks };
}

function rewriteSection({ changes, text, isLl1 }: Rewrite): Section {
  const section = { id: "rewrite", heading: "Rewritten grammar" } as const;
  if (text === undefined) return { ...section, blocks: [paragraph("Rewriting would make the grammar too large.")] };
  if (changes.length === 0)
    return { ...section, blocks: [paragraph("There is no left recursion to remove, and no prefix to factor.")] };
  const summary = [...changes, `The result is ${isLl1 ? "" : "still not "}LL(1).`].map(paragraph);
  return { ...section, blocks: [...summary, ...listing(text.trimEnd().split("\n"), "yacc")] };
}

function predictiveSections(
  { nonterminals, tokens }: NamedGrammar,
  { table, conflicts, rewrite }: PredictiveTable,
): Section[] {
  const cells = matrix("symbol", nonterminals, tokens, (row, token) => table[row][token]?.map(String));
  const section: Section = { id: "table", heading: "Predictive table", blocks: [cells] };
  if (!rewrite) return [section];
  const blocks = listTable(["symbol", "token", "kind", "rules"], conflicts, ({ nonterminal, token, kind, rules }) => [
    nonterminal,
    token,
    kind,
    someOf(rules.map(String)),
  ]);
  return [section, { id: "conflicts", heading: "Conflicts", blocks }, rewriteSection(rewrite)];
}

function operatorSections(
  { tokens }: NamedGrammar,
  { sets, relations, conflicts, functions, cycle }: OperatorTables,
): Section[] {
  const outer = listTable(["symbol", "FIRSTOP", "LASTOP"], sets, ({ symbol, firstop, lastop }) => [
    symbol,
    someOf(firstop, 24),
    someOf(lastop, 24),
  ]);
  const legend = paragraph("The row's token yields to (<), equals (=) or takes precedence over (>) the column's.");
  const cells = matrix("", tokens, tokens, (left, right) => relations[left][right]);
  const sections: Section[] = [
    { id: "operators", heading: "FIRSTOP and LASTOP", blocks: outer },
    { id: "table", heading: "Precedence relations", blocks: [legend, cells] },
  ];
  if (conflicts.length > 0) {
    const blocks = listTable(["left", "right", "relations", "by declaration"], conflicts, (each) => [
      each.left,
      each.right,
      each.relations.join(" "),
      each.chosen ?? "",
    ]);
    sections.push({ id: "conflicts", heading: "Conflicts", blocks });
  }
  if (functions ?? cycle) {
    const values = functions
      ? matrix("", ["f", "g"], tokens, (name, token) => [String(functions[name as "f" | "g"][token])])
      : paragraph(`There are none, since the relations demand ${cycle}.`);
    sections.push({ id: "functions", heading: "Precedence functions", blocks: [values] });
  }
  return sections;
}

export function sectionsOf(explanation: Explanation): Section[] {
  const { grammar, method, lr, lrSummary, ll1, op, trace } = explanation;
  const usesSets = method !== "lr0" && method !== "rd" && method !== "op";
  return [
    grammarSection(explanation),
    ...(usesSets ? [setsSection(explanation, explanation.sets.length > 40 ? 3 : 24, listTable)] : []),
    verdictSection(explanation),
    ...(lr ? lrSections(grammar, lr) : []),
    ...(lrSummary ? lrSummarySections(grammar, lrSummary) : []),
    ...(ll1 ? predictiveSections(grammar, ll1) : []),
    ...(op ? operatorSections(grammar, op) : []),
    ...(method && trace ? traceSections(method, trace) : []),
  ];
}
