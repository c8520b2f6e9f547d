/** `tsyacc explain --format html`: one offline page, whose script is in `templates/page/explain`. */
import { ASSETS } from "../../embedded/explain-page.js";
import { writePage } from "../../report/page.js";
import { wholeTable } from "../text/blocks.js";
import { METHOD_TITLES, ruleString, type Explanation, type Section } from "../methods/model.js";
import { diagramOf, pageStates } from "./automaton.js";
import { gridOf } from "./grid.js";
import type { ExplainData } from "./model.js";
import { sectionsOf, setsSection } from "../text/sections.js";

const DRAWN: readonly Section["id"][] = ["grammar", "sets", "verdicts", "table", "trace", "tree"];
const MOST_IN_A_SET = 60;

export function explanationPage(result: Explanation): string {
  const { file, method, notes, grammar, verdicts, lr, trace } = result;
  const states = lr && pageStates(grammar, lr);
  const drawn = states ? [...DRAWN, "items"] : DRAWN;
  const data: ExplainData = {
    file,
    methodTitle: method && METHOD_TITLES[method],
    isTopDown: method === "ll1" || method === "rd",
    notes,
    verdicts: verdicts.map((verdict) => ({ ...verdict, title: METHOD_TITLES[verdict.method] })),
    tokens: grammar.tokens,
    rules: grammar.rules.map((rule) => ({ lhs: rule.lhs, text: ruleString(rule) })),
    // Unlike a terminal, a page has room for every nonterminal.
    sections: [
      setsSection(result, MOST_IN_A_SET, wholeTable),
      ...sectionsOf(result).filter(({ id }) => !drawn.includes(id)),
    ],
    grid: gridOf(result),
    states,
    diagram: states && diagramOf(states),
    trace,
  };
  return writePage({
    title: `${file}: ${data.methodTitle ?? "parsing methods"}`,
    assets: ASSETS,
    data,
  });
}
