/** Everything about one state. */
import type { PageState } from "../../../src/report/page-model.js";
import { counted, html, joined, type Content } from "../dom.js";
import { card, folded, table } from "../widgets.js";
import { conflictCards } from "./conflicts.js";
import { dotMark, itemTable, linkList, muted, ruleLink, stateLink, symbolLink } from "./links.js";
import { conflictsOf, data, listAt, predictedItems, sources, wayTo } from "./model.js";
import { drawNeighbourhood } from "./neighbourhood.js";

function wayIn(state: number): Content {
  const way = wayTo(state);
  if (!way) return "No input leads here.";
  if (way.length === 0) return "The parser starts here.";
  const steps = way.map((step) =>
    html("a", { href: `#state/${step}`, title: `state ${step}` }, data.symbols[data.states[step].symbol].name),
  );
  return ["Shortest way here: ", html("code", {}, joined([...steps, dotMark()]))];
}

function transitionCard(title: string, targets: readonly number[]): Content {
  const cells = (target: number): Content[] => [symbolLink(data.states[target].symbol), stateLink(target)];
  return targets.length > 0 && card(title, table(targets, cells, 30));
}

function reductionCard({ reductions, defaultRule, errors }: PageState): Content {
  const rows = reductions.flatMap(([rule, wonList, lostList]): Content[][] => {
    const [won, lost] = [listAt(wonList), listAt(lostList)];
    const action = (): Content => (rule < data.startCount ? "accept" : ruleLink(rule));
    return [
      ...(won.length > 0 ? [[action(), "on", linkList(won, symbolLink)]] : []),
      ...(rule === defaultRule ? [[action(), "on", "any token with no other action"]] : []),
      ...(lost.length > 0 ? [[action(), html("span", { class: "lost" }, "loses"), linkList(lost, symbolLink)]] : []),
    ];
  });
  const refused = listAt(errors);
  if (refused.length > 0) rows.push(["error", "on", [linkList(refused, symbolLink), muted(" (nonassociative)")]]);
  return (
    rows.length > 0 &&
    card(
      "Reductions",
      table(rows, (row) => row),
    )
  );
}

function precedenceCard({ solved }: PageState): Content {
  const rows = table(
    solved,
    ([rule, token, outcome]) => [ruleLink(rule), symbolLink(token), data.outcomes[outcome]],
    30,
  );
  return solved.length > 0 && card("Settled by precedence", rows);
}

export function stateView(number: number): Content {
  const state = data.states[number];
  const predicted = predictedItems(state.kernel);
  const from = sources()[number];
  return [
    html("h1", {}, `State ${number}`),
    html("p", { class: "muted" }, wayIn(number)),
    card("Neighbourhood", drawNeighbourhood(number)),
    conflictCards(conflictsOf.get(number) ?? []),
    card(
      "Items",
      itemTable(state.kernel),
      predicted.length > 0 && folded(counted(predicted.length, "predicted item"), () => itemTable(predicted)),
    ),
    reductionCard(state),
    html(
      "div",
      { class: "columns" },
      transitionCard("Shifts", listAt(state.shifts)),
      transitionCard("Gotos", listAt(state.gotos)),
      precedenceCard(state),
    ),
    from.length > 0 && card(`Reached from ${counted(from.length, "state")}`, linkList(from, stateLink)),
  ];
}
