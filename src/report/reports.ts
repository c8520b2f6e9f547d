/** Writes the reports that were asked for. */
import type { Parser } from "../automaton/resolve.js";
import type { Settings } from "../grammar/settings.js";
import { dotReport } from "./dot.js";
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
  /** Whether the page's examples come from the search for ambiguities. */
  readonly unify: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

export function writeReports(
  parser: Parser,
  settings: Settings,
  request: ReportRequest,
  context: ReportContext,
): Reports {
  const parts = new Set(request.text);
  const { isGlr } = settings;
  const items = { itemsets: parts.has("itemsets"), lookaheads: parts.has("lookaheads") };
  return {
    ...(parts.size > 0 && {
      text: textReport(parser, { ...items, solved: parts.has("solved"), isGlr, examples: new Map() }),
    }),
    ...(request.xml && { xml: xmlReport(parser, isGlr, context.fileName) }),
    ...(request.dot && { dot: dotReport(parser, context.fileName, items) }),
  };
}
