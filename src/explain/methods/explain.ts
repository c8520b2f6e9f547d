import { ERROR, type Grammar, type SymbolId } from "../../grammar/model.js";
import { plural } from "../../source/limits.js";
import { judgeDescent, traceDescent } from "./descent.js";
import { explainLr, judgeLr } from "./lr.js";
import { METHODS, type ExplainOptions, type Explanation, type Method, type Verdict } from "./model.js";
import { traceOperators } from "./operator-trace.js";
import { analyseOperators } from "./operators.js";
import { judgePredictive, predictiveTable, tracePredictive } from "./predictive.js";
import { rewriteForLl1 } from "./rewrite.js";
import { Subject } from "./subject.js";

function judge(subject: Subject, method: Method): Verdict {
  if (method === "ll1") return judgePredictive(subject, predictiveTable(subject));
  if (method === "rd") return judgeDescent(subject);
  return method === "op" ? analyseOperators(subject).verdict : judgeLr(subject, method);
}

function apply(
  subject: Subject,
  method: Method,
  tokens?: readonly SymbolId[],
): Omit<Explanation, "file" | "notes" | "grammar" | "sets"> {
  switch (method) {
    case "ll1": {
      const table = predictiveTable(subject);
      const ll1 = table.conflicts.length === 0 ? table : { ...table, rewrite: rewriteForLl1(subject) };
      return { verdicts: [judgePredictive(subject, ll1)], ll1, trace: tokens && tracePredictive(subject, ll1, tokens) };
    }
    case "rd":
      return { verdicts: [judgeDescent(subject)], trace: tokens && traceDescent(subject, tokens) };
    case "op": {
      const { verdict, tables } = analyseOperators(subject);
      return { verdicts: [verdict], op: tables, trace: tokens && traceOperators(subject, tables, tokens) };
    }
    default:
      return explainLr(subject, method, tokens);
  }
}

function notesOn(subject: Subject): string[] {
  const { symbols, uselessRules, isJison } = subject.grammar;
  return [
    uselessRules.length > 0 && `Left out: ${plural(uselessRules.length, "rule")} that no sentence uses.`,
    symbols.some(({ isMidRule }) => isMidRule) && "A name with @ is a mid-rule action, which counts as an empty rule.",
    isJison === true &&
      "As in Jison, a rule has the precedence of its leftmost token that has one, and of two reductions the earlier item wins.",
    symbols.some(({ fallback }) => fallback) &&
      "Left out: %fallback. Here each token is only itself; `tsyacc run` lets tokens fall back.",
    subject.isUsed(ERROR) && "The token error is an ordinary one here: traces do not use it to recover.",
  ].filter((note) => note !== false);
}

/** The grammar must have one start symbol, which `loadForExplaining` sees to. */
export function explain(grammar: Grammar, { method, tokens, notes = [] }: ExplainOptions = {}): Explanation {
  const subject = new Subject(grammar);
  return {
    file: grammar.fileName,
    method,
    notes: [...notes, ...notesOn(subject)],
    grammar: subject.named,
    sets: subject.nonterminals.map((symbol) => ({
      symbol: subject.names[symbol],
      nullable: subject.nullable[symbol],
      first: subject.spellSet(subject.first[symbol]),
      follow: subject.spellSet(subject.follow[symbol]),
    })),
    ...(method ? apply(subject, method, tokens) : { verdicts: METHODS.map((each) => judge(subject, each)) }),
  };
}
