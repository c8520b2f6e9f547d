/** Tells Volar what a grammar or a scanner holds: itself, and one TypeScript module that has the code of both. */
import type { CodeInformation, CodeMapping, IScriptSnapshot, LanguagePlugin, VirtualCode } from "@volar/language-core";
import type { LanguageServiceContext } from "@volar/language-service";
import type {} from "@volar/typescript";
import { URI } from "vscode-uri";
import type { SourceFile } from "../source/source-file.js";
import { typescript } from "../support/compiler.js";
import type { Partners } from "./pairing.js";
import { PairView, type FileText } from "./view.js";
import type { Segment } from "./virtual/writer.js";

export interface PairCode extends VirtualCode {
  readonly view: PairView;
  /** The file that the editor has open. */
  readonly uri: string;
  readonly source?: SourceFile;
}

/** Both files may import one name. The checker reports any other name that is declared twice. */
const DUPLICATE_IDENTIFIER = 2300;

const STAND_IN: CodeInformation = {
  verification: { shouldReport: (_, code) => Number(code) !== DUPLICATE_IDENTIFIER },
};
const COPY: CodeInformation = { ...STAND_IN, completion: true, semantic: true, navigation: true };

function snapshotOf(text: string): IScriptSnapshot {
  return {
    getText: (start, end) => text.slice(start, end),
    getLength: () => text.length,
    getChangeRange: () => undefined,
  };
}

function mappingsTo(uri: string, segments: readonly Segment[]): CodeMapping[] {
  return segments
    .filter(({ origin }) => origin.source.name === uri)
    .map(({ origin, start, length, isCopy }) => ({
      sourceOffsets: [origin.start],
      lengths: [origin.end - origin.start],
      generatedOffsets: [start],
      generatedLengths: [length],
      data: isCopy ? COPY : STAND_IN,
    }));
}

/** Where an import that the service adds at the top of the module goes, and whether that is within `%{ %}`. */
export function importPlaceOf({ view: { pair }, source }: Pick<PairCode, "view" | "source">): [number, boolean] {
  const prologues = [
    ...(pair.grammar?.file.entries.flatMap((entry) =>
      entry.kind === "code" && entry.role === "prologue" ? entry.code : [],
    ) ?? []),
    ...(pair.scanner?.spec.blocks.map(({ code }) => code) ?? []),
  ];
  const first = prologues.find(({ span }) => span.source === source && source.text.startsWith("%{", span.start - 2));
  return first
    ? [
        first.span.start + (/^ *\n/.exec(source!.text.slice(first.span.start, first.span.start + 80))?.[0].length ?? 0),
        true,
      ]
    : [0, false];
}

function embeddedIn(code: Pick<PairCode, "view" | "source" | "uri">, partner: URI | undefined): VirtualCode[] {
  const { virtual } = code.view;
  if (!virtual) return [];
  const top = {
    sourceOffsets: [importPlaceOf(code)[0]],
    generatedOffsets: [0],
    lengths: [0],
    data: { navigation: true, completion: true },
  };
  return [
    {
      id: "code",
      languageId: "typescript",
      snapshot: snapshotOf(virtual.text),
      mappings: [...mappingsTo(code.uri, virtual.segments), top],
      associatedScriptMappings: partner && new Map([[partner, mappingsTo(partner.toString(), virtual.segments)]]),
    },
  ];
}

/** The language of one open file. Its partner is only read. */
export function pairLanguage(own: URI, { isScanner, partner }: Partners): LanguagePlugin<URI, PairCode> {
  const uri = own.toString();
  let view: PairView | undefined;
  return {
    getLanguageId: (id) => (id.toString() === uri || id.toString() === partner?.toString() ? "tsyacc" : undefined),
    isAssociatedFileOnly: (id) => id.toString() === partner?.toString(),
    createVirtualCode(id, _, snapshot, context) {
      if (id.toString() !== uri) return undefined;
      const other = partner && context.getAssociatedScript(partner);
      const textOf = (name: string, each: IScriptSnapshot): FileText => ({
        uri: name,
        text: each.getText(0, each.getLength()),
      });
      const [mine, theirs] = [textOf(uri, snapshot), other && textOf(other.id.toString(), other.snapshot)];
      view = new PairView(isScanner ? { grammar: theirs, scanner: mine } : { grammar: mine, scanner: theirs }, view);
      const known = { view, uri, source: view.sourceOf(uri) };
      const data = { ...COPY, verification: true, structure: true };
      return {
        ...known,
        id: "root",
        languageId: "tsyacc",
        snapshot,
        mappings: [{ sourceOffsets: [0], generatedOffsets: [0], lengths: [snapshot.getLength()], data }],
        embeddedCodes: embeddedIn(known, other?.id),
      };
    },
    typescript: {
      extraFileExtensions: [],
      getServiceScript: () => undefined,
      // A `.ts` name beside the file gets the module format and the imports of the generated parser.
      getExtraServiceScripts: (fileName, root) =>
        (root.embeddedCodes ?? []).map((code) => ({
          fileName: `${fileName}.ts`,
          code,
          extension: ".ts",
          scriptKind: typescript().ScriptKind.TS,
        })),
    },
  };
}

/** The pair behind one of the documents that Volar gives to a feature. */
export function pairCodeOf(
  context: LanguageServiceContext,
  document: { uri: string },
  id: "root" | "code",
): PairCode | undefined {
  const [uri, embedded] = context.decodeEmbeddedDocumentUri(URI.parse(document.uri)) ?? [];
  return embedded === id ? (context.language.scripts.get(uri!)?.generated?.root as PairCode | undefined) : undefined;
}
