import {
  YY_STATES,
  YY_TOKENS,
  yyfirstItem,
  yyitemDot,
  yyitemNext,
  yyitemSymbol,
  yyruleNames,
  yytokenNames,
  yytokenTexts,
} from "../parser/generated.js";
import { yytokensWhere } from "../parser/trial.js";
import type { YYCandidate } from "./completion-types.js";
import { yyshiftsOfInput, type YYEffort, type YYStackNode, type YYStacks } from "./stacks.js";

// An item is a rule's left side, how many of its symbols are on the stack, and the next one. `yyfirstItem` divides
// the items into groups: the kernel of each state, then the ways in which each nonterminal begins.

/** For each state asked about, its items by their next symbol. */
type YYClosures = Map<number, Map<number, number[]>>;

function yyclosureOf(state: number): Map<number, number[]> {
  const bySymbol = new Map<number, number[]>();
  const groups = new Set([state]);
  for (const group of groups) {
    for (let item = yyfirstItem[group]!; item < yyfirstItem[group + 1]!; item++) {
      const next = yyitemNext[item]!;
      if (!bySymbol.get(next)?.push(item)) bySymbol.set(next, [item]);
      if (next >= YY_TOKENS) groups.add(YY_STATES + next - YY_TOKENS);
    }
  }
  return bySymbol;
}

function yynodesUnder(top: YYStackNode, depth: number): YYStacks {
  let nodes = [top];
  for (; depth > 0; depth--) nodes = [...new Set(nodes.flatMap(({ under }) => under))];
  return nodes;
}

/** Climbs from a token through all that it begins, and through rules without a name, to those that it goes on with. */
function yyrulesAround(tops: YYStacks, token: number, closures: YYClosures): string[] {
  const names = new Set<string>();
  const climbed = new Map<YYStackNode, Set<number>>();
  const steps = tops.map((top): [YYStackNode, number] => [top, token]);
  for (const [node, symbol] of steps) {
    if (!closures.has(node.state)) closures.set(node.state, yyclosureOf(node.state));
    for (const item of closures.get(node.state)!.get(symbol) ?? []) {
      const owner = yyitemSymbol[item]!;
      const name = yyruleNames[owner]!;
      if (name !== "") names.add(name);
      for (const origin of yynodesUnder(node, yyitemDot[item]!)) {
        const owners = climbed.get(origin) ?? new Set<number>();
        if (owners.has(owner) || (name !== "" && origin.level < tops[0]!.level)) continue;
        climbed.set(origin, owners.add(owner));
        steps.push([origin, YY_TOKENS + owner]);
      }
    }
  }
  return [...names];
}

/** The tokens that can come in any of some readings of the input. */
export function yycandidatesOf(effort: YYEffort, readings: readonly YYStacks[]): YYCandidate[] {
  const closures: YYClosures = new Map();
  return yytokensWhere(() => true).flatMap((token) => {
    const ways = readings.map((tops) => yyshiftsOfInput(effort, tops, token)).filter(([, shifts]) => shifts.length > 0);
    if (ways.length === 0) return [];
    const rules = ways.flatMap(([takenAs, shifts]) => {
      const tops = shifts.map(([from]) => from);
      return yyrulesAround(tops, takenAs, closures);
    });
    const text = yytokenTexts[token]!;
    return { token: yytokenNames[token]!, ...(text === "" ? {} : { text }), rules: [...new Set(rules)] };
  });
}
