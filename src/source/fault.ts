import type { Span } from "./source-file.js";

/** Leaves a reader at its first error, where later ones would only be echoes. A string is the name of a whole file. */
export class Fault extends Error {
  readonly place: Span | string;
  readonly help: string | undefined;

  constructor(place: Span | string, message: string, help?: string) {
    super(message);
    this.place = place;
    this.help = help;
  }
}
