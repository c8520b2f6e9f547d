/** The names of directives, in all their spellings. */
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";

/** What follows each directive that needs no syntax of its own. */
export const OPTION_ARGUMENTS: ReadonlyMap<string, "none" | "string" | "optional string" | "integer"> = new Map([
  ["%debug", "none"],
  ["%default-prec", "none"],
  ["%error-verbose", "none"],
  ["%expect", "integer"],
  ["%expect-rr", "integer"],
  ["%file-prefix", "string"],
  ["%fixed-output-files", "none"],
  ["%glr-parser", "none"],
  ["%header", "optional string"],
  ["%language", "string"],
  ["%locations", "none"],
  ["%name-prefix", "string"],
  ["%no-default-prec", "none"],
  ["%no-lines", "none"],
  ["%nondeterministic-parser", "none"],
  ["%output", "string"],
  ["%pure-parser", "none"],
  ["%require", "string"],
  ["%skeleton", "string"],
  ["%token-table", "none"],
  ["%verbose", "none"],
  ["%yacc", "none"],
]);

/** Directives that stand inside an alternative. */
export const RULE_DIRECTIVES: ReadonlySet<string> = new Set([
  "%prec",
  "%empty",
  "%dprec",
  "%merge",
  "%expect",
  "%expect-rr",
]);

export const ALL_DIRECTIVES: ReadonlySet<string> = new Set([
  ...OPTION_ARGUMENTS.keys(),
  ...RULE_DIRECTIVES,
  ..."%token %nterm %type %left %right %nonassoc %precedence %start %union %code %define".split(" "),
  ..."%destructor %printer %initial-action %parse-param %lex-param %param".split(" "),
]);

const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "%term": "%token",
    "%0": "%token",
    "%binary": "%nonassoc",
    "%2": "%nonassoc",
    "%<": "%left",
    "%>": "%right",
    "%=": "%prec",
    "%defines": "%header",
  }),
);

const REPLACEMENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "%error-verbose": "%define parse.error verbose",
    "%fixed-output-files": '%output "y.tab.ts"',
    "%name-prefix": "%define api.prefix {...}",
    "%pure-parser": "%define api.pure",
  }),
);

const POSIX_DIRECTIVES: ReadonlySet<string> = new Set(
  "%token %type %left %right %nonassoc %start %union %prec".split(" "),
);

export function modernSpelling(written: string): string {
  return SYNONYMS.get(written) ?? written.replaceAll("_", "-");
}

/** Warns of a directive that is outdated, or that only Bison has. */
export function checkSpelling(written: string, span: Span, hasEquals: boolean, diagnostics: Diagnostics): void {
  const name = modernSpelling(written);
  const replacement = REPLACEMENTS.get(name) ?? (hasEquals || written.includes("_") ? name : undefined);
  if (replacement) {
    diagnostics.warn("deprecated", span, `\`${written}${hasEquals ? "=" : ""}\` is deprecated`, {
      help: `write \`${replacement}\``,
    });
  } else if (!POSIX_DIRECTIVES.has(written)) {
    diagnostics.warn("yacc", span, `POSIX Yacc has no \`${written}\``);
  }
}
