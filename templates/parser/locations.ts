import type { YYLocation } from "../common/token-types.js";
import { yynewNumbers } from "./choices.js";
import type { YYParser } from "./state.js";

type YYNumbers = Int32Array | Float64Array;

/** The location stack. Each symbol has two points, its start and its end. */
export interface YYLocations {
  /** For each point, its line, column and offset. */
  numbers: YYNumbers;
  /** For each point, the name of its text. Absent until a text has one. */
  files: (string | undefined)[] | undefined;
}

/** A location names one text. For one that ends in another, that one's name is here. */
const yylastFiles = new WeakMap<YYLocation, string | undefined>();

export function yynewNarrowNumbers(length: number): YYNumbers {
  return new Int32Array(length);
}

/** The offsets of a stream have no bound. */
export function yynewWideNumbers(length: number): YYNumbers {
  return new Float64Array(length);
}

/** Before the first symbol, the location is the start of the input. */
export function yynewLocations(count: number): YYLocations {
  const numbers = yynewNumbers(count * 6);
  numbers.set([1, 1, 0, 1, 1, 0]);
  return { numbers, files: undefined };
}

export function yystartInFile(locations: YYLocations, file: unknown): void {
  if (typeof file === "string") locations.files = [file, file];
}

export function yygrowLocations(locations: YYLocations, count: number): void {
  const { numbers } = locations;
  (locations.numbers = yynewNumbers(count * 6)).set(numbers);
}

function yylastFileOf(location: YYLocation): string | undefined {
  return yylastFiles.has(location) ? yylastFiles.get(location) : location.file;
}

/** The empty symbols that come before the first token are in its text. */
function yysetFile(locations: YYLocations, point: number, file: string | undefined): void {
  const isFirst = !locations.files && locations.numbers[(point & ~1) * 3 - 1] === 0;
  locations.files ??= new Array<string | undefined>(point).fill(isFirst ? file : undefined);
  locations.files[point] = file;
}

export function yysetStart(locations: YYLocations, index: number, location: YYLocation): void {
  const { numbers } = locations;
  numbers[index * 6] = location.first_line;
  numbers[index * 6 + 1] = location.first_column;
  numbers[index * 6 + 2] = location.start;
  if (locations.files !== undefined || location.file !== undefined) yysetFile(locations, index * 2, location.file);
}

export function yysetEnd(locations: YYLocations, index: number, location: YYLocation): void {
  const { numbers, files } = locations;
  numbers[index * 6 + 3] = location.last_line;
  numbers[index * 6 + 4] = location.last_column;
  numbers[index * 6 + 5] = location.end;
  if (files !== undefined) files[index * 2 + 1] = yylastFileOf(location);
}

function yycopyPoint({ numbers, files }: YYLocations, to: number, from: number): void {
  numbers[to * 3] = numbers[from * 3]!;
  numbers[to * 3 + 1] = numbers[from * 3 + 1]!;
  numbers[to * 3 + 2] = numbers[from * 3 + 2]!;
  if (files !== undefined) files[to] = files[from];
}

/** A symbol that has no location of its own sits at the end of the one before it. */
export function yyplace(locations: YYLocations, index: number, location?: YYLocation): void {
  if (location) {
    yysetStart(locations, index, location);
    yysetEnd(locations, index, location);
  } else {
    yycopyPoint(locations, index * 2, index * 2 - 1);
    yycopyPoint(locations, index * 2 + 1, index * 2 - 1);
  }
}

/** A rule's result takes the place of its first symbol, and ends where its last one does. */
export function yyendAt(locations: YYLocations, first: number, last: number): void {
  if (last > first) yycopyPoint(locations, first * 2 + 1, last * 2 + 1);
}

function yywithFiles(location: YYLocation, file: string | undefined, lastFile: string | undefined): YYLocation {
  if (file !== undefined) location.file = file;
  if (lastFile !== file) yylastFiles.set(location, lastFile);
  return location;
}

/** From the start of one symbol on the stack to the end of another. */
export function yyspan({ numbers, files }: YYLocations, first: number, last: number): YYLocation {
  const location = {
    first_line: numbers[first * 6]!,
    first_column: numbers[first * 6 + 1]!,
    last_line: numbers[last * 6 + 3]!,
    last_column: numbers[last * 6 + 4]!,
    start: numbers[first * 6 + 2]!,
    end: numbers[last * 6 + 5]!,
  };
  return files === undefined ? location : yywithFiles(location, files[first * 2], files[last * 2 + 1]);
}

/** The empty location at the end of another. */
export function yyendOf(location: YYLocation): YYLocation {
  const end = { ...location, first_line: location.last_line, first_column: location.last_column, start: location.end };
  const file = yylastFileOf(location);
  if (file === undefined && end.file !== undefined) delete end.file;
  return yywithFiles(end, file, file);
}

/** The empty location at the end of a symbol on the stack. */
export function yyspanAfter(locations: YYLocations, index: number): YYLocation {
  return yyendOf(yyspan(locations, index, index));
}

export function yyspanOnStack(yy: YYParser, first: number, last: number): YYLocation {
  return yyspan(yy.locations, first, last);
}

/** For a parser that keeps no locations. */
export function yynoLocation(_yy: YYParser, _first: number, _last: number): YYLocation | undefined {
  return undefined;
}
