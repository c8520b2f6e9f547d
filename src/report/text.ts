/** The report of `-v`, in the layout that Bison has in a UTF-8 locale. */
import { transitionIndex, type StateId } from "../automaton/model.js";
import type { Parser, ParserState } from "../automaton/resolve.js";
import type { SymbolId } from "../grammar/model.js";
import { displayWidth, printable } from "../source/width.js";
import { itemLines, type ItemOptions } from "./listing.js";
import { listReductions, resolutionReason } from "./state-facts.js";
import { grammarSections } from "./text-grammar.js";

export interface TextOptions extends ItemOptions {
  readonly solved: boolean;
  readonly isGlr: boolean;
  /** Paragraphs to end a state with. */
  readonly examples: ReadonlyMap<StateId, readonly string[]>;
}

interface Label {
  readonly name: string;
  readonly width: number;
}

type Row = readonly [label: Label, action: string];

const DEFAULT: Label = { name: "$default", width: "$default".length };
const OUTCOMES = { shift: "shift", reduce: "reduce", error: "an error" } as const;

/** Reports are read on terminals, which the names and types of a grammar must not steer. */
function disarmed(text: string): string {
  return text.replace(/[^\t\n -~•ε]+/g, printable);
}

function aligned(rows: readonly Row[]): string[] {
  const column = rows.reduce((most, [{ width }]) => Math.max(most, width), 0) + 2;
  return rows.map(([{ name, width }, action]) => `    ${name}${" ".repeat(column - width)}${action}`);
}

function actionBlocks(parser: Parser, state: ParserState, labels: readonly Label[]): string[][] {
  const { grammar, symbolOf } = parser;
  const shiftCount = transitionIndex(state.targets, symbolOf, grammar.tokenCount);
  const transitions = (targets: Int32Array, verb: string): Row[] =>
    Array.from(targets, (target) => [labels[symbolOf[target]], `${verb} state ${target}`]);
  const errors = state.errors.map((token: SymbolId): Row => [labels[token], "error (nonassociative)"]);
  const reductions = listReductions(parser, state).map(({ token, rule, isEnabled }): Row => {
    const action =
      rule < grammar.starts.length ? "accept" : `reduce using rule ${rule} (${labels[grammar.rules[rule].lhs].name})`;
    return [token === "default" ? DEFAULT : labels[token], isEnabled ? action : `[${action}]`];
  });
  return [
    transitions(state.targets.subarray(0, shiftCount), "shift, and go to"),
    errors,
    reductions,
    transitions(state.targets.subarray(shiftCount), "go to"),
  ].map(aligned);
}

function solvedLines({ grammar }: Parser, { resolutions }: ParserState): string[] {
  return resolutions.map((resolution) => {
    const { rule, token, outcome } = resolution;
    const parties = `rule ${rule} and token ${grammar.symbols[token].name}`;
    return `    Conflict between ${parties} resolved as ${OUTCOMES[outcome]} (${resolutionReason(grammar, resolution)}).`;
  });
}

export function textReport(parser: Parser, options: TextOptions): string {
  const labels = parser.grammar.symbols.map(({ name }) => ({ name, width: displayWidth(disarmed(name)) }));
  const states = parser.states.map((state, number) => {
    const blocks = [
      [`State ${number}`],
      itemLines(parser, state, options).map((line) => `  ${line}`),
      ...actionBlocks(parser, state, labels),
      options.solved ? solvedLines(parser, state) : [],
      ...(options.examples.get(number) ?? []).map((example) => [example.replace(/^(?=.)/gm, "    ")]),
    ];
    return blocks.flatMap((lines) => (lines.length === 0 ? [] : `${lines.join("\n")}\n`)).join("\n");
  });
  return disarmed([...grammarSections(parser, options.isGlr), ...states].join("\n\n"));
}
