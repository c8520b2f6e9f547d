/** Reads a grammar as leniently as a textbook writes it, and keeps one start symbol. */
import { expandRules } from "../../expand/expand-rules.js";
import { buildGrammar } from "../../grammar/build-grammar.js";
import { typeName, type Grammar } from "../../grammar/model.js";
import { readSettings, type SettingOptions } from "../../grammar/settings.js";
import { decodeSource, type DecodeOptions } from "../../source/decode.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { didYouMean } from "../../source/suggest.js";
import { UsageError } from "../../source/warnings.js";
import { readNotation } from "../../syntax/notations.js";
import type { GrammarFile, RuleGroup, SymbolName } from "../../syntax/tree.js";

function findStart({ entries }: GrammarFile, wanted: string): SymbolName {
  const names = entries.flatMap((entry) => (entry.kind === "rules" ? [entry.lhs] : []));
  const found = names.find(({ spelling }) => spelling === wanted || spelling === `<${wanted}>`);
  if (found) return found;
  const spellings = names.map(({ spelling }) => spelling);
  throw new UsageError(`--start: \`${wanted}\` has no rules; ${didYouMean(wanted, spellings) ?? "name a nonterminal"}`);
}

/** The methods start from a nonterminal, so a token that `%start` names gets one. */
function ruleForStartToken({ entries }: GrammarFile, grammar: Grammar, wanted: string): RuleGroup | undefined {
  const token = grammar.starts.map(({ symbol }) => grammar.symbols[symbol]).find((each) => typeName(each) === wanted);
  if (!token || token.id >= grammar.tokenCount) return undefined;
  const name = entries
    .flatMap((entry) => (entry.kind === "start" ? entry.symbols : []))
    .find(
      ({ spelling, value }) => spelling === token.identifier || spelling === token.name || value === token.character,
    )!;
  const { span } = name;
  const lhs = { kind: "identifier", spelling: "$start", value: "$start", span } as const;
  return { kind: "rules", lhs, alternatives: [{ elements: [{ kind: "symbol", name, span }], span }] };
}

/** Gives nothing after reporting errors. Throws a UsageError for an unknown `start`. */
export function loadForExplaining(
  name: string,
  input: string | Uint8Array,
  options: SettingOptions & DecodeOptions & { readonly start?: string },
  diagnostics: Diagnostics,
): { grammar: Grammar; notes: string[] } | undefined {
  const source = decodeSource(name, input, { ...options, mayHoldC: true }, diagnostics);
  const read = source && readNotation(source, { leniency: "all", keepsCode: false }, diagnostics);
  const written = read && expandRules(read, undefined, diagnostics);
  if (!written) return undefined;
  const settings = readSettings(written, { ...options, actions: "none" }, diagnostics);
  const { entries, reading = [] } = written;
  const notes = [...reading];
  const grammar = buildGrammar(written, settings, diagnostics);
  if (!grammar) return undefined;
  if (options.start === undefined && grammar.starts.length === 1) return { grammar, notes };

  const wanted = options.start ?? typeName(grammar.symbols[grammar.starts[0].symbol]);
  const wrapper = ruleForStartToken(written, grammar, wanted);
  const start = wrapper?.lhs ?? findStart(written, wanted);
  if (options.start === undefined) notes.push(`This is for the start symbol ${wanted}; --start picks another.`);
  if (wrapper) notes.push(`${wanted} is a token, so ${start.spelling} is added to derive it.`);
  const others = [...entries.filter(({ kind }) => kind !== "start"), ...(wrapper ? [wrapper] : [])];
  // What only other start symbols reach deserves no warning.
  const quiet = new Diagnostics();
  const file: GrammarFile = { ...written, entries: [...others, { kind: "start", symbols: [start], span: start.span }] };
  const narrowed = buildGrammar(file, settings, quiet);
  if (!narrowed) diagnostics.adopt(quiet);
  return narrowed && { grammar: narrowed, notes };
}
