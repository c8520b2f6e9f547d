import { LIMITS, plural } from "./limits.js";
import type { Span } from "./source-file.js";
import { WarningPolicy, type WarningCategory } from "./warnings.js";

/** Where in a file a message points. Lines and columns count from 1; the end is one past the last character. */
export interface SourceRange {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The first line of the range, cut around the range when it is very long. */
  readonly excerpt: { readonly before: string; readonly marked: string; readonly after: string };
}

export interface Remark {
  readonly message: string;
  readonly file: string;
  /** Absent when the message is about the file as a whole. */
  readonly range?: SourceRange;
  /** Preformatted lines, such as an example and its derivations. */
  readonly details?: readonly string[];
  /** The likely fix. */
  readonly help?: string;
}

export interface Diagnostic extends Remark {
  readonly severity: "error" | "warning";
  /** The `-W` category of a warning, also when `-Werror` made it an error. */
  readonly category?: WarningCategory;
  readonly notes: readonly Remark[];
  /** A change that is safe to make. Its offsets are into the decoded text, with "\n" for every line end. */
  readonly fix?: { readonly start: number; readonly end: number; readonly replacement: string };
}

/** A stretch of a file, or the name of a whole file. */
export type Place = Span | string;

export type Note = readonly [Place, string, Pick<Remark, "details" | "help">?];

export interface Extras {
  readonly fix?: { readonly span: Span; readonly replacement: string };
  readonly notes?: readonly Note[];
  readonly details?: readonly string[];
  /** A function is called only if the diagnostic is kept. */
  readonly help?: string | (() => string | undefined);
}

const EXCERPT_REACH = 100;

function rangeOf({ source, start, end }: Span): SourceRange {
  const line = source.lineOf(start);
  const bounds = source.lineSpan(line);
  const from = Math.max(bounds.start, start - EXCERPT_REACH);
  const markEnd = Math.min(end, bounds.end, start + EXCERPT_REACH);
  const to = Math.min(bounds.end, markEnd + EXCERPT_REACH);
  const excerpt = {
    before: (from > bounds.start ? "..." : "") + source.text.slice(from, start),
    marked: source.text.slice(start, markEnd),
    after: source.text.slice(markEnd, to) + (to < bounds.end ? "..." : ""),
  };
  return {
    line,
    column: source.columnOf(start),
    endLine: source.lineOf(end),
    endColumn: source.columnOf(end),
    excerpt,
  };
}

export function remarkAt(place: Place, message: string): Remark {
  return typeof place === "string"
    ? { message, file: place }
    : { message, file: place.source.name, range: rangeOf(place) };
}

/** Collects what the stages have to say. A stage reports all it can; its caller then checks `failed`. */
export class Diagnostics {
  readonly policy: WarningPolicy;
  readonly #kept: Diagnostic[] = [];
  readonly #counts = { error: 0, warning: 0 };
  /** A reusable rule is checked once for each use. */
  readonly #said = new Set<string>();
  #failed = false;

  constructor(policy: WarningPolicy = new WarningPolicy()) {
    this.policy = policy;
  }

  /** Whether later stages would work on something broken. Warnings made fatal by `-Werror` do not count. */
  get failed(): boolean {
    return this.#failed;
  }

  get hasErrors(): boolean {
    return this.#counts.error > 0;
  }

  /** Returns nothing, so that `return diagnostics.error(...)` gives up on a value. */
  error(place: Place, message: string, extras: Extras = {}): undefined {
    this.#failed = true;
    this.#add("error", undefined, place, message, extras);
  }

  warn(category: WarningCategory, place: Place, message: string, extras: Extras = {}): undefined {
    if (!this.policy.isEnabled(category)) return;
    this.#add(this.policy.isFatal(category) ? "error" : "warning", category, place, message, extras);
  }

  /** An error that lets later stages run, so that the report which explains it is still written. */
  reject(place: Place, message: string, extras: Extras = {}): void {
    this.#add("error", undefined, place, message, extras);
  }

  /** Takes over the diagnostics of one stage, in the order of their positions. */
  adopt(other: Diagnostics): void {
    const files = [...new Set(other.#kept.map(({ file }) => file))];
    const byPosition = ({ range: a, file: first }: Diagnostic, { range: b, file: second }: Diagnostic): number =>
      files.indexOf(first) - files.indexOf(second) ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0);
    this.#kept.push(...other.#kept.toSorted(byPosition));
    this.#counts.error += other.#counts.error;
    this.#counts.warning += other.#counts.warning;
    this.#failed ||= other.#failed;
  }

  /** Drops everything said so far, for when one cause explains it all. */
  clear(): void {
    this.#kept.length = this.#counts.error = this.#counts.warning = 0;
    this.#failed = false;
    this.#said.clear();
  }

  list(): Diagnostic[] {
    const summaries = (["warning", "error"] as const).flatMap((severity): Diagnostic[] => {
      const shown = this.#kept.filter((diagnostic) => diagnostic.severity === severity);
      const hidden = this.#counts[severity] - shown.length;
      if (hidden === 0) return [];
      return [{ severity, file: shown[0].file, message: `${plural(hidden, `more ${severity}`)} not shown`, notes: [] }];
    });
    return [...this.#kept, ...summaries];
  }

  #add(
    severity: Diagnostic["severity"],
    category: WarningCategory | undefined,
    place: Place,
    message: string,
    extras: Extras,
  ): void {
    const key = typeof place === "string" ? undefined : `${place.source.name} ${place.start} ${place.end} ${message}`;
    if (key !== undefined && this.#said.size === this.#said.add(key).size) return;
    if (++this.#counts[severity] > (severity === "error" ? LIMITS.errorsShown : LIMITS.warningsShown)) return;
    const { fix } = extras;
    const help = typeof extras.help === "function" ? extras.help() : extras.help;
    this.#kept.push({
      severity,
      ...(category && { category }),
      ...remarkAt(place, message),
      notes: (extras.notes ?? []).map(([where, note, more]) => ({ ...remarkAt(where, note), ...more })),
      ...(extras.details && { details: extras.details }),
      ...(help && { help }),
      ...(fix && { fix: { start: fix.span.start, end: fix.span.end, replacement: fix.replacement } }),
    });
  }
}
