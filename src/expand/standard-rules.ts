import { Diagnostics } from "../source/diagnostics.js";
import { SourceFile } from "../source/source-file.js";
import { readGrammarFile } from "../syntax/read-grammar.js";
import type { RuleTemplate } from "../syntax/tree.js";

export const SUFFIX_RULES = { "?": "option", "*": "list", "+": "nonempty_list" } as const;

/** A token that was there is never `undefined`. */
const PRESENT = "$$ = $1 === undefined ? (true as never) : $1;";

/** The variants of `option` and `ioption` for a token, which the user cannot name. */
export const TOKEN_OPTION = /^(?:present|true)_/;

function text(append: (item: string) => string): string {
  return `
%rule option(X) <X | undefined>: %empty | X;
%rule %inline ioption(X) <X | undefined>: %empty | X;
%rule present_option(X) <X | undefined>: %empty | X { ${PRESENT} };
%rule %inline present_ioption(X) <X | undefined>: %empty | X { ${PRESENT} };
%rule true_option(X) <true | undefined>: %empty | X { $$ = true; };
%rule %inline true_ioption(X) <true | undefined>: %empty | X { $$ = true; };
%rule boption(X) <boolean>: %empty { $$ = false; } | X { $$ = true; };
%rule list(X) <X[]>: %empty { $$ = []; } | list(X) X { ${append("$2")} };
%rule nonempty_list(X) <X[]>: X { $$ = [$1]; } | nonempty_list(X) X { ${append("$2")} };
%rule separated_list(S, X) <X[]>: %empty { $$ = []; } | separated_nonempty_list(S, X);
%rule separated_nonempty_list(S, X) <X[]>: X { $$ = [$1]; } | separated_nonempty_list(S, X) S X { ${append("$3")} };
%rule %inline delimited(L, X, R) <X>: L X R { $$ = $2; };
%rule %inline preceded(L, X) <X>: L X { $$ = $2; };
%rule %inline terminated(X, R) <X>: X R;
%rule %inline pair(X, Y) <[X, Y]>: X Y { $$ = [$1, $2]; };
%rule %inline separated_pair(X, S, Y) <[X, Y]>: X S Y { $$ = [$1, $3]; };
%%
unused: %empty;`;
}

/** A `push` makes room for sixteen more items, which most lists never need and the collector has to copy. */
function appendInPlace(item: string): string {
  return `if ($$.length > 1) $$.push(${item}); else $$ = $$.length ? [$$[0]!, ${item}] : [${item}];`;
}

/** Where `%merge` lets two readings share the start of a list, neither may grow it in place. */
function appendUnlessShared(item: string): string {
  return `if ($$.length > 1 && !yysharedParts.has($$)) $$.push(${item}); else $$ = [...$$, ${item}];`;
}

export function standardRules(sharesValues: boolean): Map<string, RuleTemplate> {
  const source = new SourceFile("standard rules", text(sharesValues ? appendUnlessShared : appendInPlace));
  const templates = readGrammarFile(source, true, new Diagnostics())!.entries.filter(
    (entry) => entry.kind === "template",
  );
  return new Map(templates.map((template) => [template.lhs.value, { ...template, isStandard: true }]));
}
