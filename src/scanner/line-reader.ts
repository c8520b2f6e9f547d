import type { Diagnostics } from "../source/diagnostics.js";
import type { SourceFile, Span } from "../source/source-file.js";
import { scanCode, type Dialect, type Terminator } from "../syntax/embedded-code.js";
import type { Code } from "../syntax/tree.js";
import type { ByteSpellings } from "./byte-spellings.js";
import { PatternCursor } from "./pattern-cursor.js";
import type { Recovery } from "../syntax/unfinished-code.js";

/** A cursor over a `.l` file, whose syntax goes by lines. */
export class LineReader extends PatternCursor {
  readonly diagnostics: Diagnostics;
  foreignToken: Span | undefined;
  /** Whether something left open swallowed the rest of the file. */
  isTruncated = false;
  /** For an editor, which reads on after something left open. */
  recovery: Recovery | undefined;
  readonly #dialect: Dialect;

  constructor(
    source: SourceFile,
    dialect: Dialect,
    diagnostics: Diagnostics,
    spellings: ByteSpellings,
    readsBytes: boolean,
  ) {
    super(source, 0, diagnostics, spellings, readsBytes);
    this.diagnostics = diagnostics;
    this.#dialect = dialect;
  }

  get isAtEnd(): boolean {
    return this.at >= this.source.text.length;
  }

  /** Moves to the next line, and gives what was left of this one. */
  restOfLine(): Span {
    const start = this.at;
    const length = this.take(/[^\n]*/y)?.[0].length ?? 0;
    this.accept("\n");
    return this.source.span(start, start + length);
  }

  /** Takes a comment of either kind, if one comes next. */
  comment(): boolean {
    const start = this.at;
    if (this.take(/\/\/[^\n]*/y)) return true;
    if (!this.accept("/*")) return false;
    const end = this.source.text.indexOf("*/", this.at);
    if (end < 0) this.diagnostics.error(this.source.span(start, this.at), "this comment is never closed");
    this.isTruncated ||= end < 0;
    if (end >= 0) this.at = end + 2;
    else if (this.recovery) this.restOfLine();
    else this.at = this.source.text.length;
    return true;
  }

  code(terminator: Terminator): Code {
    const { code, next, problem, foreignToken } =
      this.recovery?.scan(this.source, this.at, terminator, this.#dialect) ??
      scanCode(this.source, this.at, terminator, this.#dialect);
    this.at = next;
    this.foreignToken ??= foreignToken;
    if (problem && terminator !== "file") {
      this.diagnostics.error(problem.span, problem.message);
      this.isTruncated ||= this.isAtEnd;
    }
    return code;
  }

  /** Indented lines, with any that a bracket or comment in them draws in. */
  indentedCode(): Code {
    const parts = [this.code("line")];
    while (this.take(/\n+(?=[ \t])/y)) parts.push(this.code("line"));
    const span = this.source.span(parts[0].span.start, parts[parts.length - 1].span.end);
    return { span, references: [], bareBegins: parts.flatMap(({ bareBegins }) => bareBegins) };
  }
}
