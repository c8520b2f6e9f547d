/** Matches one rule of a lexer at one place. */

export type YYPattern = Pick<RegExp, "source" | "flags" | "lastIndex" | "test">;

/**
 * A sticky pattern. Without `first`, it begins with plain characters, which must all be there. Kind 1 cannot match a line
 * end, and kind 2 must see only the remaining input. With `tail`, it is one of `first` and then all it can get of `tail`.
 */
export type YYWritten = YYPattern | [pattern: YYPattern, first: RegExp | 0, kind?: 0 | 1 | 2, tail?: RegExp];

export interface YYRule {
  pattern: YYPattern;
  kind: number;
  first: RegExp | 0 | undefined;
  /** The plain characters at the start, in both cases. */
  lower: string;
  upper: string;
  /** Whether there is no more to it than those or a tail, and perhaps a `\b`. */
  isPlain: boolean;
  endsWord: boolean;
  tail: Uint8Array | undefined;
}

export function yyasciiTable(set: RegExp): Uint8Array {
  return new Uint8Array(128).map((_, code) => +set.test(String.fromCharCode(code)));
}

export const yyword = yyasciiTable(/\w/);

export function yyprepareRule(written: YYWritten): YYRule {
  const [pattern, first, kind, tail] = Array.isArray(written) ? written : [written];
  const { source, flags } = pattern;
  const [, plain, rest] = /^((?:(?:\\(?=[ -~])\W|(?=[ -~])[^$(-+.?[\\^{|])(?![*+?{]))*)(.*)/.exec(source)!;
  const head = first ? "" : plain!.replace(/\\(.)/g, "$1");
  const isLiteral = !!head && (!rest || rest === "\\b");
  const isCaseless = flags.includes("i");
  return {
    pattern,
    kind: isLiteral ? 1 : kind || 0,
    first,
    lower: isCaseless ? head.toLowerCase() : head,
    upper: isCaseless ? head.toUpperCase() : head,
    isPlain: isLiteral || !!tail,
    endsWord: source.endsWith("\\b"),
    tail: tail && yyasciiTable(tail),
  };
}

/** 128 stands for the end of the input, and for all that is not ASCII. */
export function yycandidates(rules: readonly YYRule[], active: readonly number[], code: number): number[] {
  const character = String.fromCharCode(code);
  return active.filter((index) => {
    const { first, lower, upper } = rules[index]!;
    return first ? code > 127 || first.test(character) : character === lower[0] || character === upper[0];
  });
}

/** Where the match ends, or -1. The rule is one that may start with `code`. */
export function yymatchEnd(rule: YYRule, text: string, at: number, code: number): number {
  const { lower, tail, pattern } = rule;
  let end = at + 1;
  if (at + lower.length > text.length) return -1;
  for (; end - at < lower.length; end++) {
    code = text.charCodeAt(end);
    if (code !== lower.charCodeAt(end - at) && code !== rule.upper.charCodeAt(end - at)) return -1;
  }
  if (rule.isPlain && code < 128) {
    if (tail) while (end < text.length && (code = text.charCodeAt(end)) < 128 && tail[code]) end++;
    if (code < 128 && (!rule.endsWord || !yyword[text.charCodeAt(end - 1)] !== !yyword[text.charCodeAt(end) | 0]))
      return end;
  }
  const skipped = rule.kind === 2 ? at : 0;
  pattern.lastIndex = at - skipped;
  return pattern.test(skipped ? text.slice(at) : text) ? skipped + pattern.lastIndex : -1;
}

/**
 * For a pattern such as `.*end`, which would search ahead at every token. It cannot match where no `needle` is left, and
 * where it fails, it fails all through `run`.
 */
export function yysearchOnce(pattern: RegExp, needle: RegExp, run?: RegExp): YYPattern {
  let searched = "";
  let found = 0;
  let from = 0;
  let until = 0;
  return {
    source: pattern.source,
    flags: pattern.flags,
    lastIndex: 0,
    test(text) {
      const at = this.lastIndex;
      if (text !== searched) until = found = 0;
      searched = text;
      if (at >= from && at < until) return false;
      from = until = pattern.lastIndex = needle.lastIndex = at;
      if (at >= found && !needle.test(text)) until = text.length;
      else {
        if (at >= found) found = needle.lastIndex;
        if (pattern.test(text)) {
          this.lastIndex = pattern.lastIndex;
          return true;
        }
        if (run) {
          run.lastIndex = at;
          run.test(text);
          until = run.lastIndex;
        }
      }
      return false;
    },
  };
}
