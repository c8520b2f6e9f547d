/** Writes the reports that were asked for. */
import type { StateId } from "../automaton/model.js";
import type { Parser } from "../automaton/resolve.js";
import { describeExample } from "../conflicts/draw.js";
import { explainConflicts } from "../conflicts/explain.js";
import type { Explanation } from "../conflicts/model.js";
import type { Settings } from "../grammar/settings.js";
import { dotReport } from "./dot.js";
import { htmlReport } from "./html.js";
import { ruleLine } from "./listing.js";
import { textReport } from "./text.js";
import { xmlReport } from "./xml.js";

export type ReportPart = "states" | "itemsets" | "lookaheads" | "solved" | "counterexamples";

export interface ReportRequest {
  /** Any part implies "states". "itemsets" and "lookaheads" also apply to the graph. */
  readonly text?: readonly ReportPart[];
  readonly xml?: boolean;
  readonly dot?: boolean;
  readonly html?: boolean;
}

export interface Reports {
  readonly text?: string;
  readonly xml?: string;
  readonly dot?: string;
  readonly html?: string;
}

export interface ReportContext {
  /** The grammar's name, as the reports show it. */
  readonly fileName: string;
  /** Whether to search for ambiguities for the page. The "counterexamples" part always does. */
  readonly unify: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A paragraph for each conflict, by state. */
function exampleParagraphs({ grammar, items }: Parser, explanations: readonly Explanation[]): Map<StateId, string[]> {
  const paragraphs = new Map<StateId, string[]>(explanations.map(({ state }) => [state, []]));
  for (const explanation of explanations) {
    const { state, kind, token, advice } = explanation;
    const lines = [
      ...explanation.items.map((item) =>
        ruleLine(grammar, grammar.rules[items.rule[item]], undefined, items.dot(item)),
      ),
      ...describeExample(grammar, explanation),
      advice,
    ];
    paragraphs.get(state)!.push([`${kind} conflict on token ${grammar.symbols[token].name}:`, ...lines].join("\n  "));
  }
  return paragraphs;
}

export function writeReports(
  parser: Parser,
  settings: Settings,
  request: ReportRequest,
  { fileName, unify, onProgress }: ReportContext,
): Reports {
  const parts = new Set(request.text);
  const { isGlr } = settings;
  const items = { itemsets: parts.has("itemsets"), lookaheads: parts.has("lookaheads") };
  const listsExamples = parts.has("counterexamples");
  const explanations =
    listsExamples || request.html
      ? explainConflicts(parser, { settings, unify: unify || listsExamples, onProgress })
      : [];
  const examples = exampleParagraphs(parser, listsExamples ? explanations : []);
  return {
    ...(parts.size > 0 && { text: textReport(parser, { ...items, solved: parts.has("solved"), isGlr, examples }) }),
    ...(request.xml && { xml: xmlReport(parser, isGlr, fileName) }),
    ...(request.dot && { dot: dotReport(parser, fileName, items) }),
    ...(request.html && { html: htmlReport(parser, settings, fileName, explanations) }),
  };
}
