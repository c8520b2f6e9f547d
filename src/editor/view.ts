/** All that the features know of one version of a pair. Each part is worked out when it is first needed. */
import type { SourceFile } from "../source/source-file.js";
import { isJisonFile } from "../syntax/jison/recognise.js";
import { occurrenceAt, occurrencesIn, type Occurrence } from "./model/occurrences.js";
import type { Pair } from "./model/pair.js";
import { readGrammar, readJison, readScanner, sourceOf } from "./model/read-files.js";
import { Rules } from "./model/rules.js";
import { freeWordsIn, wordsInForeignCode } from "./virtual/free-words.js";
import { virtualModuleOf, type VirtualModule } from "./virtual/module.js";

export interface FileText {
  readonly uri: string;
  readonly text: string;
}

export interface PairTexts {
  readonly grammar?: FileText;
  readonly scanner?: FileText;
}

export function haveSameTexts(a: PairTexts, b: PairTexts): boolean {
  return (["grammar", "scanner"] as const).every(
    (part) => a[part]?.uri === b[part]?.uri && a[part]?.text === b[part]?.text,
  );
}

function grammarOf({ uri, text }: FileText): Pair["grammar"] {
  const read = (isJisonFile(uri) ? readJison : readGrammar)(sourceOf(uri, text));
  return { ...read, rules: new Rules(read.file) };
}

export class PairView {
  readonly texts: PairTexts;
  readonly pair: Pair;
  /** Absent where the code is not TypeScript. */
  readonly virtual: VirtualModule | undefined;
  #occurrences: readonly Occurrence[] | undefined;

  /** A file that is as it was in `earlier` is not read again. */
  constructor(texts: PairTexts, earlier?: PairView) {
    const isKept = (part: keyof PairTexts): boolean =>
      haveSameTexts({ [part]: texts[part] }, { [part]: earlier?.texts[part] });
    const { grammar, scanner } = texts;
    const isLex = scanner && !scanner.uri.endsWith(".jisonlex");
    this.texts = texts;
    this.pair = {
      grammar: isKept("grammar") ? earlier?.pair.grammar : grammar && grammarOf(grammar),
      scanner: isKept("scanner")
        ? earlier?.pair.scanner
        : isLex
          ? readScanner(sourceOf(scanner.uri, scanner.text), scanner.text.startsWith("\ufeff"))
          : undefined,
    };
    const files = [this.pair.grammar, this.pair.scanner].filter((file) => file !== undefined);
    this.virtual =
      files.length > 0 && files.every((file) => file.isTypeScript) ? virtualModuleOf(this.pair) : undefined;
  }

  sourceOf(uri: string): SourceFile | undefined {
    return [this.pair.grammar?.source, this.pair.scanner?.source].find((source) => source?.name === uri);
  }

  get occurrences(): readonly Occurrence[] {
    const { pair, virtual } = this;
    return (this.#occurrences ??= occurrencesIn(pair, virtual ? freeWordsIn(virtual) : wordsInForeignCode(pair)));
  }

  occurrenceAt(source: SourceFile, offset: number): Occurrence | undefined {
    return occurrenceAt(this.occurrences, source, offset);
  }
}
