import { SourceFile, type Span } from "./source-file.js";

/** Adds `text` to a listing, then `after`, and gives the span of `text`. */
export type Put = (text: string, after?: string) => Span;

/**
 * Gives positions to what has no file, such as a grammar that is an object, by writing it out. `build` runs twice,
 * first only for its text, so it must do nothing else, and may not read a span.
 */
export function listed<Result>(name: string, build: (put: Put) => Result): Result {
  const run = (source: SourceFile): [Result, string] => {
    let listing = "";
    const result = build((text, after = "") => {
      const span = source.span(listing.length, listing.length + text.length);
      listing += text + after;
      return span;
    });
    return [result, listing];
  };
  return run(new SourceFile(name, run(new SourceFile(name, ""))[1]))[0];
}
