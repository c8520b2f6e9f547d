/** The names of directives, in all their spellings. */
import type { Diagnostics } from "../source/diagnostics.js";
import { textOf, type Span } from "../source/source-file.js";
import type { OptionDeclaration } from "./tree.js";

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
  "%node",
  "%dprec",
  "%merge",
  "%expect",
  "%expect-rr",
]);

export const ALL_DIRECTIVES: ReadonlySet<string> = new Set([
  ...OPTION_ARGUMENTS.keys(),
  ...RULE_DIRECTIVES,
  ..."%token %nterm %type %left %right %nonassoc %precedence %start %union %code %define %fallback".split(" "),
  ..."%rule %inline %insert %avoid-insert %destructor %printer %initial-action %parse-param %lex-param %param".split(
    " ",
  ),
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

/** `@` stands for the directive's string. */
const REPLACEMENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "%error-verbose": "%define parse.error verbose",
    "%fixed-output-files": '%output "y.tab.ts"',
    "%name-prefix": "%define api.prefix {@}",
    "%pure-parser": "%define api.pure",
  }),
);

const POSIX_DIRECTIVES: ReadonlySet<string> = new Set(
  "%token %type %left %right %nonassoc %start %union %prec".split(" "),
);

export function modernSpelling(written: string): string {
  return SYNONYMS.get(written) ?? written.replaceAll("_", "-");
}

/** Warns of a directive that only Bison has. */
export function checkPosix(written: string, span: Span, diagnostics: Diagnostics): void {
  if (!POSIX_DIRECTIVES.has(written)) diagnostics.warn("yacc", span, `POSIX Yacc has no \`${written}\``);
}

/** Warns of an option that is outdated, or spelt with `_` or `=`. */
export function checkOutdated({ name, value, span }: OptionDeclaration, diagnostics: Diagnostics): void {
  const [, written, argument] = /^([^\s="]+(?:\s*=)?)\s*(.*)$/s.exec(textOf(span))!;
  const respelt = /[_=]/.test(written) ? `${name} ${argument}`.trim() : undefined;
  const replacement = REPLACEMENTS.get(name)?.replace("@", () => value!) ?? respelt;
  if (replacement)
    diagnostics.warn("deprecated", span, `\`${written}\` is deprecated`, {
      help: `write \`${replacement}\``,
      fix: { span, replacement },
    });
}
