import type { Span } from "../source/source-file.js";
import type { MappedCode } from "../source/text.js";
import type { EarlyError } from "./early-errors.js";
import { originOf } from "./source-map.js";

export interface Problem {
  readonly span: Span;
  readonly message: string;
}

/** An error in generated code comes of the user's last use of the name at fault, or else of the user's last text. */
export function problemOf(module: MappedCode, error: EarlyError | undefined): Problem | undefined {
  if (!error) return undefined;
  const { code, mappings } = module;
  const { offset, message } = error;
  const wordAt = (text: string, at: number): string => /^[\p{ID_Continue}$#]*/u.exec(text.slice(at, at + 200))![0];
  const word = wordAt(code, offset);
  const earlier = mappings.filter(({ start }) => start <= offset);
  const { source, start, end } =
    originOf(module, offset) ??
    (earlier.findLast((each) => word !== "" && wordAt(code, each.start) === word) ?? earlier.at(-1) ?? mappings[0])
      .origin;
  return { span: source.span(start, Math.max(end, start + wordAt(source.text, start).length)), message };
}
