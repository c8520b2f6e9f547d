import type { YYLocation } from "../common/token-types.js";
import type { YYParser } from "./state.js";

// The location stack holds six numbers for each symbol: the line, column and offset of its start, then of its end.

/** Before the first symbol, the location is the start of the input. */
export function yynewLocations(count: number): Int32Array {
  const locations = new Int32Array(count * 6);
  locations.set([1, 1, 0, 1, 1, 0]);
  return locations;
}

export function yysetStart(locations: Int32Array, index: number, location: YYLocation): void {
  locations[index * 6] = location.first_line;
  locations[index * 6 + 1] = location.first_column;
  locations[index * 6 + 2] = location.start;
}

export function yysetEnd(locations: Int32Array, index: number, location: YYLocation): void {
  locations[index * 6 + 3] = location.last_line;
  locations[index * 6 + 4] = location.last_column;
  locations[index * 6 + 5] = location.end;
}

function yycopyPoint(locations: Int32Array, to: number, from: number): void {
  locations[to] = locations[from]!;
  locations[to + 1] = locations[from + 1]!;
  locations[to + 2] = locations[from + 2]!;
}

/** A symbol that has no location of its own sits at the end of the one before it. */
export function yyplace(locations: Int32Array, index: number, location?: YYLocation): void {
  if (location) {
    yysetStart(locations, index, location);
    yysetEnd(locations, index, location);
  } else {
    yycopyPoint(locations, index * 6, index * 6 - 3);
    yycopyPoint(locations, index * 6 + 3, index * 6 - 3);
  }
}

/** A rule's result takes the place of its first symbol, and ends where its last one does. */
export function yyendAt(locations: Int32Array, first: number, last: number): void {
  if (last > first) yycopyPoint(locations, first * 6 + 3, last * 6 + 3);
}

/** From the start of one symbol on the stack to the end of another. */
export function yyspan(locations: Int32Array, first: number, last: number): YYLocation {
  return {
    first_line: locations[first * 6]!,
    first_column: locations[first * 6 + 1]!,
    last_line: locations[last * 6 + 3]!,
    last_column: locations[last * 6 + 4]!,
    start: locations[first * 6 + 2]!,
    end: locations[last * 6 + 5]!,
  };
}

/** The empty location at the end of a symbol on the stack. */
export function yyspanAfter(locations: Int32Array, index: number): YYLocation {
  const location = yyspan(locations, index, index);
  return { ...location, first_line: location.last_line, first_column: location.last_column, start: location.end };
}

export function yyspanOnStack(yy: YYParser, first: number, last: number): YYLocation {
  return yyspan(yy.locations, first, last);
}

/** For a parser that keeps no locations. */
export function yynoLocation(_yy: YYParser, _first: number, _last: number): YYLocation | undefined {
  return undefined;
}
