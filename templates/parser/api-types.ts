import type { YYInputToken, YYStart, YYSubtree, YYTreePart } from "./generated.js";
import type { YYParseError } from "./parse-error.js";

export interface YYMooToken {
  type?: string | undefined;
  value?: unknown;
  text: string;
  offset: number;
  line: number;
  col: number;
}

export type YYTokens = Iterable<YYInputToken | YYMooToken>;

export interface YYParseOptions<Start extends YYStart = YYStart> /*$scannerOptions*/ {
  /** Gets each reported error. Without it, a parse that recovers still throws its first error at the end. */
  onError?: ((error: YYParseError) => void) | undefined;
  /** The `%start` symbol to parse. */
  start?: Start | undefined;
  // #if trace
  /** Gets each step of the parse, a line at a time. */
  trace?: ((line: string) => void) | undefined;
  // #end
}

export interface YYTreeNode extends YYTreePart {
  /** As numbered in the report. */
  rule: number;
  children: (YYSubtree | YYTreeLeaf)[];
}

/** Text that can be read in several ways. */
export interface YYTreeChoice extends YYTreePart {
  alternatives: YYTreeNode[];
}

export interface YYTreeLeaf extends YYTreePart {
  value: unknown;
}
