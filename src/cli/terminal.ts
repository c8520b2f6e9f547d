import { styleText } from "node:util";
import { FileError } from "../build/file-error.js";
import type { Diagnostic, Remark } from "../source/diagnostics.js";
import { renderDiagnostic, type Paint, type Role } from "../source/render.js";
import { printable } from "../source/width.js";
import type { Flags, FlagValues } from "./flags.js";

export const TERMINAL_FLAGS = {
  color: {
    value: "optional",
    choices: ["", "always", "yes", "never", "no", "auto", "tty"],
    group: "Diagnostics:",
    description: "[=WHEN] always, never or auto (on a terminal, unless NO_COLOR is set)",
  },
  diagnostics: {
    value: "required",
    choices: ["text", "json"],
    group: "Diagnostics:",
    description: "text, or json for one array",
  },
} as const satisfies Flags;

const STYLES: Readonly<Record<Role, Parameters<typeof styleText>[0]>> = {
  error: ["bold", "red"],
  warning: ["bold", "magenta"],
  note: ["bold", "cyan"],
  help: ["bold", "green"],
  place: "bold",
};

/** Work that is over sooner shows no progress. */
const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

function jsonOf({ range, ...rest }: Remark & { notes?: readonly Remark[] }): object {
  const { line, column, endLine, endColumn } = range ?? {};
  return { ...rest, line, column, endLine, endColumn, notes: rest.notes?.map(jsonOf) };
}

/** The one line for a fault that ends a run. */
export function printFailure(error: Error): void {
  const place = error instanceof FileError ? error.file : "tsyacc";
  process.stderr.write(`${printable(`${place}: error: ${error.message}`)}\n`);
}

/** Standard error. */
export class Terminal {
  readonly #isJson: boolean;
  readonly #isInteractive = process.stderr.isTTY && process.env.TERM !== "dumb";
  readonly #paint: Paint | undefined;
  readonly #carets: boolean;
  #nextProgress: number | undefined;
  #isProgressShown = false;

  constructor({ color = "auto", diagnostics }: FlagValues<typeof TERMINAL_FLAGS>, carets: boolean = true) {
    const isColoured =
      color === "auto" || color === "tty" ? this.#isInteractive && !process.env.NO_COLOR : !color.startsWith("n");
    this.#paint = isColoured
      ? (role, text): string => styleText(STYLES[role], text, { validateStream: false })
      : undefined;
    this.#isJson = diagnostics === "json";
    this.#carets = carets;
  }

  readonly showProgress = (done: number, total: number): void => {
    const now = Date.now();
    this.#nextProgress ??= now + PROGRESS_DELAY_MS;
    if (!this.#isInteractive || this.#isJson || now < this.#nextProgress) return;
    this.#nextProgress = now + PROGRESS_INTERVAL_MS;
    this.#isProgressShown = true;
    process.stderr.write(`${CLEAR_LINE}searching for examples: ${done} of ${total} conflicts`);
  };

  /** Returns what it printed. */
  print(diagnostics: readonly Diagnostic[]): string {
    if (this.#isProgressShown) process.stderr.write(CLEAR_LINE);
    this.#isProgressShown = false;
    this.#nextProgress = undefined;
    const options = { paint: this.#paint, carets: this.#carets };
    const text = this.#isJson
      ? `${JSON.stringify(diagnostics.map(jsonOf))}\n`
      : diagnostics.map((each) => renderDiagnostic(each, options)).join("");
    if (text !== "") process.stderr.write(text);
    return text;
  }
}
