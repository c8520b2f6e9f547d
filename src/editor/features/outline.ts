/** The outline, and the hints that number a rule's symbols. */
import type { DocumentSymbol, InlayHint, SymbolKind } from "@volar/language-service";
import { joinSpans, textOf, type Span } from "../../source/source-file.js";
import type { GrammarFile } from "../../syntax/tree.js";
import { nameOfDefinition } from "../model/occurrences.js";
import type { ReadScanner } from "../model/read-files.js";
import { positionOf, rangeOf } from "../places.js";

const [FUNCTION, VARIABLE, CONSTANT, STRING, ENUM_MEMBER] = [12, 13, 14, 15, 22] as const;
const PARAMETER_HINT = 2;

function entryAt(name: string, kind: SymbolKind, at: Span, last: Span = at, detail?: string): DocumentSymbol {
  const whole = last.source === at.source && last.end > at.end ? joinSpans(at, last) : at;
  return { name, kind, detail, range: rangeOf(whole), selectionRange: rangeOf(at) };
}

export function outlineOfGrammar({ entries, name: uri }: GrammarFile): DocumentSymbol[] {
  return entries.flatMap((entry) => {
    if ("lhs" in entry)
      return entry.lhs.span.source.name === uri && textOf(entry.lhs.span).includes(entry.lhs.value)
        ? entryAt(entry.lhs.value, FUNCTION, entry.lhs.span, entry.alternatives.at(-1)?.span)
        : [];
    const tokens = entry.kind === "symbols" && entry.role === "token" ? entry.symbols : [];
    return tokens
      .filter(({ name }) => name.span.source.name === uri && textOf(name.span).includes(name.value))
      .map(({ name, alias, tag }) => entryAt(name.spelling, CONSTANT, name.span, alias?.span, tag?.text));
  });
}

export function outlineOfScanner({ spec }: ReadScanner): DocumentSymbol[] {
  const entries = [
    ...spec.conditions.flatMap(({ name, span }) => (span ? entryAt(name, ENUM_MEMBER, span) : [])),
    ...[...spec.definitions].map(([name, span]) => entryAt(name, VARIABLE, nameOfDefinition(name, span), span)),
    ...[...spec.rules, ...spec.endRules].map(({ span }) => entryAt(textOf(span), STRING, span)),
  ];
  return entries.sort((a, b) => a.range.start.line - b.range.start.line);
}

/** Only where an action could use the numbers. */
export function numbersIn({ entries, isJison }: GrammarFile, start: number, end: number): InlayHint[] {
  const alternatives = isJison ? [] : entries.flatMap((entry) => ("lhs" in entry ? entry.alternatives : []));
  return alternatives
    .filter(({ span }) => span.end >= start && span.start <= end)
    .flatMap(({ elements }) =>
      elements
        .slice(
          0,
          Math.max(
            0,
            elements.findLastIndex(({ kind }) => kind === "action"),
          ),
        )
        .map(({ span }, index) => ({
          position: positionOf(span.source, span.start),
          label: `$${index + 1}:`,
          kind: PARAMETER_HINT,
          paddingRight: true,
        })),
    );
}
