/** The stages up to the resolved automaton, which everything that the package does begins with. */
import { buildAutomaton } from "./automaton/build-automaton.js";
import { checkConflicts, warnOfUnreducedRules } from "./automaton/check-conflicts.js";
import { warnOfUselessPrecedence } from "./automaton/check-precedence.js";
import { settleInTurn } from "./automaton/in-turn.js";
import { inItemOrder } from "./automaton/item-order.js";
import { resolveConflicts, type Parser } from "./automaton/resolve.js";
import { AutomatonTooLarge } from "./automaton/size-guard.js";
import { summaryNotes, warnOfCounterexamples } from "./conflicts/diagnose.js";
import { explainConflicts, type OnProgress } from "./conflicts/explain.js";
import { expandRules } from "./expand/expand-rules.js";
import { buildGrammar } from "./grammar/build-grammar.js";
import type { Grammar } from "./grammar/model.js";
import { readSettings, type SettingOptions, type Settings } from "./grammar/settings.js";
import { buildScanner, type Scanner } from "./scanner/build-scanner.js";
import { warnOfPastedPatterns } from "./scanner/pasted-patterns.js";
import { readScannerFile, type ForeignTest } from "./scanner/read-scanner.js";
import { decodeSource, type DecodeOptions } from "./source/decode.js";
import type { Diagnostics } from "./source/diagnostics.js";
import { reportIfJison } from "./syntax/jison/recognise.js";
import { readNotation, type NotationOptions } from "./syntax/notations.js";
import type { GrammarFile } from "./syntax/tree.js";

export interface LoadedGrammar {
  readonly file: GrammarFile;
  readonly settings: Settings;
  readonly grammar: Grammar;
}

/** Gives nothing after reporting errors. */
export function loadTree(
  file: GrammarFile,
  options: SettingOptions,
  diagnostics: Diagnostics,
): LoadedGrammar | undefined {
  const settings = readSettings(file, options, diagnostics);
  const plain = expandRules(file, settings.valueType, diagnostics);
  const grammar = plain && buildGrammar(plain, settings, diagnostics);
  return grammar && { file: plain, settings, grammar };
}

/** Gives nothing after reporting errors. */
export function loadGrammar(
  name: string,
  input: string | Uint8Array,
  options: SettingOptions & DecodeOptions & NotationOptions,
  diagnostics: Diagnostics,
): LoadedGrammar | undefined {
  const keepsCode = (options.actions ?? "keep") === "keep";
  const source = decodeSource(name, input, { ...options, mayHoldC: !keepsCode }, diagnostics);
  const file = source && readNotation(source, { ...options, keepsCode }, diagnostics);
  const loaded = file && loadTree(file, options, diagnostics);
  if (source && !loaded) reportIfJison(source, diagnostics);
  return loaded;
}

/** Gives nothing after reporting errors. */
export function loadScanner(
  name: string,
  input: string | Uint8Array,
  keepsCode: boolean,
  diagnostics: Diagnostics,
  { isForeign, encoding }: DecodeOptions & { readonly isForeign?: ForeignTest } = {},
): Scanner | undefined {
  const source = decodeSource(name, input, { encoding, mayHoldC: !keepsCode }, diagnostics);
  const spec = source && readScannerFile(source, keepsCode, diagnostics, isForeign);
  if (source) warnOfPastedPatterns(source, spec, diagnostics);
  return spec && buildScanner(spec, diagnostics);
}

function reportConflicts(parser: Parser, settings: Settings, diagnostics: Diagnostics, onProgress?: OnProgress): void {
  const unify = diagnostics.policy.isEnabled("counterexamples");
  const options = { unify, settings, onProgress };
  // Counterexamples say all that the notes would.
  checkConflicts(parser, settings, diagnostics, (kind) =>
    unify
      ? []
      : summaryNotes(
          parser,
          explainConflicts(parser, options).filter((each) => each.kind === kind),
        ),
  );
  if (unify) warnOfCounterexamples(parser, explainConflicts(parser, options), diagnostics);
}

/** Gives nothing after reporting that the automaton is too large. Unexpected conflicts still give a parser. */
export function buildParser(
  { grammar, settings }: LoadedGrammar,
  diagnostics: Diagnostics,
  onProgress?: OnProgress,
): Parser | undefined {
  try {
    const automaton = buildAutomaton(grammar, settings.tableType, settings.defaultReductions === "accepting");
    const parser = settings.settlesInItemOrder
      ? settleInTurn(resolveConflicts(inItemOrder(automaton), settings))
      : resolveConflicts(automaton, settings);
    reportConflicts(parser, settings, diagnostics, onProgress);
    warnOfUnreducedRules(parser, settings, diagnostics);
    warnOfUselessPrecedence(parser, diagnostics);
    return parser;
  } catch (error) {
    if (!(error instanceof AutomatonTooLarge)) throw error;
    return diagnostics.error(grammar.fileName, error.message);
  }
}
