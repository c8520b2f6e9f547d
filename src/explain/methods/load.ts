/** Reads a grammar as leniently as a textbook writes it, and keeps one start symbol. */
import { expandRules } from "../../expand/expand-rules.js";
import { buildGrammar } from "../../grammar/build-grammar.js";
import { typeName, type Grammar } from "../../grammar/model.js";
import { readSettings, type SettingOptions } from "../../grammar/settings.js";
import { decodeSource } from "../../source/decode.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { SourceFile } from "../../source/source-file.js";
import { didYouMean } from "../../source/suggest.js";
import { UsageError } from "../../source/warnings.js";
import { readGrammarFile } from "../../syntax/read-grammar.js";
import type { GrammarFile, RuleGroup, SymbolName } from "../../syntax/tree.js";
import { someOf } from "./wording.js";

const FIRST_RULE = /^(?=[ \t]*[\p{L}_.][\p{L}\p{N}_.-]*\s*:)/mu;

function withSeparator(source: SourceFile): SourceFile {
  return source.text.includes("%%") ? source : new SourceFile(source.name, source.text.replace(FIRST_RULE, "%% "));
}

function undeclaredNames({ entries }: GrammarFile): SymbolName[] {
  const known = new Set(["error", "YYerror", "YYEOF", "YYUNDEF"]);
  for (const entry of entries) {
    if (entry.kind === "rules") known.add(entry.lhs.spelling);
    if (entry.kind !== "symbols" || entry.role === "type") continue;
    for (const { name } of entry.symbols) known.add(name.spelling);
  }
  return entries
    .flatMap((entry) => (entry.kind === "rules" ? entry.alternatives : []))
    .flatMap(({ elements }) => elements.flatMap((element) => (element.kind === "symbol" ? [element.name] : [])))
    .filter(({ kind, spelling }) => kind === "identifier" && !known.has(spelling) && known.add(spelling));
}

function findStart({ entries }: GrammarFile, wanted: string): SymbolName {
  const names = entries.flatMap((entry) => (entry.kind === "rules" ? [entry.lhs] : []));
  const found = names.find(({ spelling }) => spelling === wanted);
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
  options: SettingOptions & { readonly start?: string },
  diagnostics: Diagnostics,
): { grammar: Grammar; notes: string[] } | undefined {
  const source = decodeSource(name, input, diagnostics);
  const read = source && readGrammarFile(withSeparator(source), false, diagnostics);
  const written = read && expandRules(read, undefined, diagnostics);
  if (!written) return undefined;
  const settings = readSettings(written, { ...options, actions: "none" }, diagnostics);
  const notes: string[] = [];
  const entries = [...written.entries];
  const undeclared = undeclaredNames(written);
  if (undeclared.length > 0) {
    const symbols = undeclared.map((each) => ({ name: each }));
    entries.unshift({ kind: "symbols", role: "token", symbols, span: undeclared[0].span });
    notes.push(`Taken as tokens, since they have no rules: ${someOf(undeclared.map(({ spelling }) => spelling))}.`);
  }
  const grammar = buildGrammar({ ...written, entries }, settings, diagnostics);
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
