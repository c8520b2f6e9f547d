/** Follows the user's text through later rewritings of a module, and writes the source map. */
import type * as Codec from "@jridgewell/sourcemap-codec";
import { SourceFile, type Span } from "../source/source-file.js";
import type { MappedCode, Mapping } from "../source/text.js";
import { base64Of } from "../support/bytes.js";
import { loadSourceMapCodec } from "../support/libraries.cjs";

export function codec(): typeof Codec {
  return loadSourceMapCodec();
}

/** The mapping that covers an offset of the code, if one does. */
export function mappingAt({ mappings }: MappedCode, offset: number): Mapping | undefined {
  let [low, high] = [0, mappings.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (mappings[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return mappings[low]?.start <= offset ? mappings[low] : undefined;
}

/** What the user wrote for a stretch of the code. Nothing if it starts in generated code. */
export function originOf(module: MappedCode, start: number, end: number = start): Span | undefined {
  const [first, last] = [mappingAt(module, start), mappingAt(module, Math.max(start, end - 1))];
  if (!first) return undefined;
  const { source } = first.origin;
  const from = first.origin.start + (first.isCopy ? start - first.start : 0);
  const to =
    last?.origin.source !== source
      ? first.origin.end
      : last.isCopy
        ? last.origin.start + end - last.start
        : last.origin.end;
  return source.span(from, Math.max(from, to));
}

/** `anchors` pairs ascending offsets of the new code with the offsets of the old that they came from. */
export function rewritten(old: MappedCode, code: string, anchors: readonly (readonly [number, number])[]): MappedCode {
  const mappings = anchors.flatMap(([start, before], index): Mapping[] => {
    const origin = originOf(old, before);
    const end = anchors[index + 1]?.[0] ?? code.length;
    return origin && end > start ? [{ start, end, origin, isCopy: false }] : [];
  });
  return { code, mappings };
}

export interface MapNames {
  /** The generated file's. */
  readonly file?: string;
  /** What the map calls a source file. */
  source(name: string): string;
}

function percentEncoded(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

/** A map's sources are URLs. Only what a URL would misread is escaped, since many tools take them for paths. */
export function urlOfPath(parts: readonly string[]): string {
  const url = parts.join("/").replace(/[%#?\\]|[^ -\uffff]|^ | $/g, percentEncoded);
  return parts[0].includes(":") ? `./${url}` : url;
}

/** JavaScript also ends lines at these. */
function withPlainLineEnds(text: string): SourceFile {
  return new SourceFile("", text.replace(/[\u2028\u2029]|\r(?!\n)/g, "\n"));
}

/** A version 3 map, with a segment for each token of the user's code, and one without a source where that code ends. */
export function sourceMapOf({ code, mappings }: MappedCode, names: MapNames): string {
  const generated = withPlainLineEnds(code);
  const sources = [...new Set(mappings.map(({ origin }) => origin.source))];
  const lines = Array.from({ length: generated.lineOf(code.length) }, (): Codec.SourceMapSegment[] => []);
  const positionIn = (file: SourceFile, offset: number): [number, number] => {
    const line = file.lineOf(offset);
    return [line - 1, offset - file.lineSpan(line).start];
  };
  const mark = (offset: number, source?: SourceFile, original: number = 0): void => {
    const [line, column] = positionIn(generated, offset);
    lines[line].push(source ? [column, sources.indexOf(source), ...positionIn(source, original)] : [column]);
  };
  mappings.forEach(({ start, end, origin, isCopy }, index) => {
    const offsets = isCopy
      ? Array.from(code.slice(start, end).matchAll(/[\p{ID_Continue}$]+|\S/gu), (match) => match.index)
      : [0];
    for (const offset of offsets) mark(start + offset, origin.source, origin.start + offset);
    if (mappings[index + 1]?.start !== end) mark(end);
  });
  const sourcesContent = sources.map(({ text }) => text);
  // Node misreads a segment without a source at the very end.
  const map = {
    version: 3,
    file: names.file,
    sources: sources.map(({ name }) => names.source(name)),
    sourcesContent,
    names: [],
    mappings: codec().encode([...lines, []]),
  };
  return JSON.stringify(map);
}

/** The code with the comment that points to its map, by name or, without one, by holding it. */
export function withMapComment(code: string, map: string, mapName?: string): string {
  const url =
    mapName === undefined
      ? `data:application/json;charset=utf-8;base64,${base64Of(map)}`
      : encodeURIComponent(mapName).replace(/['()*]/g, percentEncoded);
  const lineEnd = /\r?\n/.exec(code)?.[0] ?? "\n";
  // Spelt in two parts, so that no tool takes this line for this file's own comment.
  return `${code}${code.endsWith("\n") ? "" : lineEnd}${"//#"} sourceMappingURL=${url}${lineEnd}`;
}
