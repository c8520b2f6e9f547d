import type { Span } from "../../source/source-file.js";

/** Ends the reading: after a fault, the rest cannot be cut reliably. */
export class Refusal extends Error {
  readonly span: Span;
  readonly help: string | undefined;

  constructor(span: Span, message: string, help?: string) {
    super(message);
    this.span = span;
    this.help = help;
  }
}

export const FORK_DIRECTIVES: readonly string[] = ["include", "import", "code"];

export function forkHelp(feature: string): string {
  return `${feature} is an extension of jison-gho, a fork of Jison; tsyacc reads the notation of Jison 0.4.18`;
}
