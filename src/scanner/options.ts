import type { Diagnostics } from "../source/diagnostics.js";
import { textOf, type Span } from "../source/source-file.js";
import { didYouMean } from "../source/suggest.js";
import type { ScannerOptions } from "./spec.js";

type Switch = Exclude<keyof ScannerOptions, "extraType" | "literals">;

/** Each may be negated with `no`. */
const SWITCHES: ReadonlyMap<string, readonly [Switch, boolean]> = new Map([
  ["case-insensitive", ["ignoresCase", true]],
  ["caseless", ["ignoresCase", true]],
  ["case-sensitive", ["ignoresCase", false]],
  ["caseful", ["ignoresCase", false]],
  ["default", ["echoesUnmatched", true]],
  ["lex-compat", ["isLexCompatible", true]],
  ["posix-compat", ["isPosixCompatible", true]],
  ["unicode", ["isUnicode", true]],
  ["warn", ["warns", true]],
  ["yylineno", ["countsLines", true]],
  ["yywrap", ["wraps", true]],
]);

/** These only matter to C, or ask for what every scanner here has. */
const ACCEPTED: ReadonlySet<string> = new Set(
  `7bit 8bit align always-interactive ansi-definitions ansi-prototypes array backup batch bison-bridge bison-locations
  c++ ecs fast full header header-file input interactive line meta-ecs never-interactive outfile perf-report pointer
  prefix read reentrant reject stack stdinit stdout tables-file tables-verify unistd unput verbose yyalloc
  yyclass yyfree yyinput yymore yyrealloc yyunput yy_pop_state yy_push_state yy_top_state yy_scan_buffer yy_scan_bytes
  yy_scan_string`.split(/\s+/),
);

const WITHOUT_EFFECT: ReadonlyMap<string, string> = new Map([
  ["debug", "`-t` traces the tokens that the parser reads"],
  ["main", "a module has no standard input; call `createLexer`"],
]);

export const DEFAULT_OPTIONS: ScannerOptions = {
  ignoresCase: false,
  isLexCompatible: false,
  isPosixCompatible: false,
  isUnicode: false,
  echoesUnmatched: false,
  countsLines: false,
  wraps: true,
  warns: true,
};

/** What the words after a `%option` change. */
export function readOptions(line: Span, keepsCode: boolean, diagnostics: Diagnostics): Partial<ScannerOptions> {
  const changes: { -readonly [Key in keyof ScannerOptions]?: ScannerOptions[Key] } = {};
  for (const { 0: whole, 1: written, 2: value, index } of textOf(line).matchAll(
    /\/\*.*?\*\/|\/\/.*|([^\s=,]+)(?:\s*=\s*("[^"]*"|\S+))?/g,
  )) {
    if (written === undefined) continue;
    const word = written.toLowerCase();
    const span = line.source.span(line.start + index, line.start + index + whole.length);
    const name = word.replace(/^no-?/, "");
    const [key, meaning] = SWITCHES.get(name) ?? [];
    if (key) {
      changes[key] = meaning === (name === word);
      if (word === "lex-compat") changes.countsLines = true;
    } else if (name === "literals") {
      changes.literals = name === word ? span : undefined;
      if (name === word) diagnostics.warn("yacc", span, "neither POSIX Lex nor flex has `%option literals`");
    } else if (word === "extra-type" && value?.startsWith('"')) {
      changes.extraType = line.source.span(span.end - value.length + 1, span.end - 1);
    } else if (WITHOUT_EFFECT.has(name)) {
      if (keepsCode && name === word)
        diagnostics.warn("other", span, `\`%option ${word}\` does not apply: ${WITHOUT_EFFECT.get(name)}`);
    } else if (!ACCEPTED.has(name) && !/^yy[gs]et_/.test(name)) {
      const known = [...SWITCHES.keys(), "literals", ...ACCEPTED].flatMap((each) => [each, `no${each}`]);
      diagnostics.error(span, `unknown option \`${written}\``, {
        help: word === "extra-type" ? 'write `extra-type="Type"`' : didYouMean(word, known),
      });
    }
  }
  return changes;
}
