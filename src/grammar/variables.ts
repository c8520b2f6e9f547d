/** The `%define` variables: which exist, what they take, and which belong to other target languages. */

/** A list of keywords, or a kind of free text. */
export type ValueKind = readonly string[] | "boolean" | "text" | "prefix" | "count";

export const VARIABLES: ReadonlyMap<string, ValueKind> = new Map<string, ValueKind>([
  ["api.complete", "boolean"],
  ["api.prefix", "prefix"],
  ["api.push-pull", ["pull", "push", "both"]],
  ["api.token.prefix", "prefix"],
  ["api.token.raw", "boolean"],
  ["api.value.type", "text"],
  ["locations", "boolean"],
  ["lr.default-reduction", ["most", "consistent", "accepting"]],
  ["lr.keep-unreachable-state", "boolean"],
  ["lr.type", ["lr0", "slr", "lalr", "ielr", "canonical-lr"]],
  ["parse.error", ["simple", "verbose", "detailed", "custom"]],
  ["parse.glr-limit", "count"],
  ["parse.lac", ["none", "full"]],
  ["parse.max-depth", "count"],
  ["parse.recovery", ["error", "repair", "panic"]],
  ["parse.trace", "boolean"],
]);

function sharing(reason: string, names: string): [string, string][] {
  return names.split(" ").map((name) => [name, reason]);
}

/** Bison's variables that mean nothing here, each with the reason. */
export const FOREIGN_VARIABLES: ReadonlyMap<string, string> = new Map([
  ...sharing("every generated parser is re-entrant", "api.pure"),
  ...sharing("a module is its own namespace", "api.namespace api.package"),
  ...sharing(
    "the parser is a function, not a class",
    "api.parser.abstract api.parser.annotations api.parser.class api.parser.extends api.parser.final " +
      "api.parser.implements api.parser.public api.parser.strictfp",
  ),
  ...sharing("locations always have the type `Location`", "api.location.type api.position.type api.filename.type"),
  ...sharing("there are no header files to include", "api.header.include api.location.file api.location.include"),
  ...sharing("symbol numbers are private to the module", "api.symbol.prefix"),
  ...sharing("tokens are plain objects, typed by `InputToken`", "api.token.constructor"),
  ...sharing("values are garbage collected", "api.value.automove api.value.union.name parse.assert"),
  ...sharing("its stack grows as needed", "parse.lac.es-capacity-initial parse.lac.memory-trace"),
  ...sharing("exceptions are not declared", "init_throws lex_throws throws"),
  ...sharing("the HTML report needs no XSLT", "tool.xsltproc"),
]);

export const RENAMED_VARIABLES: ReadonlyMap<string, string> = new Map([
  ..."abstract annotations extends final implements public strictfp"
    .split(" ")
    .map((name): [string, string] => [name, `api.parser.${name}`]),
  ["api.push_pull", "api.push-pull"],
  ["api.tokens.prefix", "api.token.prefix"],
  ["filename_type", "api.filename.type"],
  ["lex_symbol", "api.token.constructor"],
  ["location_type", "api.location.type"],
  ["lr.default-reductions", "lr.default-reduction"],
  ["lr.keep-unreachable-states", "lr.keep-unreachable-state"],
  ["lr.keep_unreachable_states", "lr.keep-unreachable-state"],
  ["namespace", "api.namespace"],
  ["package", "api.package"],
  ["parser_class_name", "api.parser.class"],
  ["stype", "api.value.type"],
  ["variant", "api.value.automove"],
]);
