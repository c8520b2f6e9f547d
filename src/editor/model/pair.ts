/** A grammar and its scanner, either of which may be missing, as far as they can be read. */
import type { ScannerSpec } from "../../scanner/spec.js";
import type { SourceFile, Span } from "../../source/source-file.js";
import type { Code, GrammarFile } from "../../syntax/tree.js";
import type { ReadGrammar, ReadScanner } from "./read-files.js";
import type { Rules } from "./rules.js";

export interface Pair {
  readonly grammar?: ReadGrammar & { readonly rules: Rules };
  readonly scanner?: ReadScanner;
}

export function covers(span: Span, source: SourceFile, offset: number): boolean {
  return span.source === source && span.start <= offset && offset <= span.end;
}

/** Rules that share an action give it once. */
export function actionsOf({ rules, endRules }: ScannerSpec): Code[] {
  return [...new Set([...rules, ...endRules].map(({ action }) => action))];
}

function codeOfGrammar({ entries, epilogue }: GrammarFile): Code[] {
  const inner = entries.flatMap((entry) => {
    if ("code" in entry) return entry.code;
    const elements = "alternatives" in entry ? entry.alternatives.flatMap((each) => each.elements) : [];
    return elements.flatMap((element) => (element.kind === "action" ? element.code : []));
  });
  return epilogue ? [...inner, epilogue] : inner;
}

export function allCodeOf({ grammar, scanner }: Pair): Code[] {
  const spec = scanner?.spec;
  return [
    ...(grammar ? codeOfGrammar(grammar.file) : []),
    ...(spec ? [...spec.blocks.map(({ code }) => code), ...spec.entryCode, ...actionsOf(spec)] : []),
  ];
}
