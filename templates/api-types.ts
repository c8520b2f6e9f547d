import type { YYInputToken, YYStart } from "./generated.js";
import type { YYParseError } from "./parse-error.js";
import type { YYLexer, YYLocation } from "./token-types.js";

export interface YYMooToken {
  type?: string | undefined;
  value?: unknown;
  text: string;
  offset: number;
  line: number;
  col: number;
}

export type YYSource = YYLexer | Iterable<YYInputToken | YYMooToken>; // #if !scanner
//| type YYSource = string | YYLexer | Iterable<YYInputToken | YYMooToken>; // #if scanner

export interface YYParseOptions<Start extends YYStart = YYStart> {
  /** Gets each reported error. Without it, a parse that recovers still throws its first error at the end. */
  onError?: ((error: YYParseError) => void) | undefined;
  /** The `%start` symbol to parse. */
  start?: Start | undefined;
  // #if trace
  /** Gets each step of the parse, a line at a time. */
  trace?: ((line: string) => void) | undefined;
  // #end
}

// #if tree
export interface YYTreeNode {
  symbol: string;
  /** As numbered in the report. */
  rule: number;
  children: (YYTreeNode | YYTreeLeaf)[]; // #if !glr
  //| children: (YYTreeNode | YYTreeLeaf | YYTreeChoice)[]; // #if glr
  location: YYLocation; // #if locations
}

// #if glr
/** Text that can be read in several ways. */
export interface YYTreeChoice {
  symbol: string;
  alternatives: YYTreeNode[];
  location: YYLocation; // #if locations
}
// #end

export interface YYTreeLeaf {
  symbol: string;
  value: unknown;
  location: YYLocation; // #if locations
}
// #end
