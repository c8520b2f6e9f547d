/** The script of the HTML report. */
import { html, type Content } from "../dom.js";
import { startShell } from "../shell.js";
import { conflictsView } from "./conflicts.js";
import { listCard, ruleView, searchView, symbolView } from "./grammar.js";
import { ruleTable, stateTable, symbolTable } from "./links.js";
import { conflictsOf, data, isToken, numbersOf } from "./model.js";
import { stateView } from "./state.js";

/** A view of one of `values`, which shows nothing for a number that names none. */
function numbered(values: readonly unknown[], view: (number: number) => Content): (argument: string) => Content {
  return (argument) => /^\d+$/.test(argument) && Number(argument) < values.length && view(Number(argument));
}

const conflictCount = data.counts.shiftReduce + data.counts.reduceReduce;
const symbols = numbersOf(data.symbols);

startShell({
  title: data.fileName,
  subtitle: data.tableType,
  home: conflictCount > 0 ? "conflicts" : "rules",
  tabs: [
    { label: "Conflicts", count: conflictCount, routes: ["conflicts"] },
    { label: "Rules", count: data.rules.length, routes: ["rules", "rule"] },
    { label: "Symbols", count: data.symbols.length, routes: ["symbols", "symbol"] },
    { label: "States", count: data.states.length, routes: ["states", "state"] },
  ],
  views: {
    conflicts: conflictsView,
    rules: () => [
      listCard(
        "Useless rules",
        numbersOf(data.rules).filter((rule) => data.rules[rule].remark),
        ruleTable,
      ),
      listCard("Rules", numbersOf(data.rules), ruleTable),
    ],
    symbols: () =>
      html(
        "div",
        { class: "columns" },
        listCard(
          "Nonterminals",
          symbols.filter((symbol) => !isToken(symbol)),
          symbolTable,
        ),
        listCard("Tokens", symbols.filter(isToken), symbolTable),
      ),
    states: () => [
      listCard("States with conflicts", [...conflictsOf.keys()], stateTable),
      listCard("States", numbersOf(data.states), stateTable),
    ],
    rule: numbered(data.rules, ruleView),
    symbol: numbered(data.symbols, symbolView),
    state: numbered(data.states, stateView),
    search: searchView,
  },
});
