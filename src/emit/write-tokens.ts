/** `Token`, `InputToken` and the types of the symbols' values. */
import { pushTo } from "../support/lists.js";
import { END, isSelector, tokensOf, typeName, UNDEFINED, type Grammar, type GrammarSymbol } from "../grammar/model.js";
import { PLAIN_IDENTIFIER } from "../code/parse-code.js";
import { codeOf, type ModulePlan } from "./plan.js";
import { joinTexts, plainText, stringLiteral, text, wrapList, type Text } from "../source/text.js";
import type { UserCode } from "../code/user-code.js";
import type { ModuleWriter } from "./writer.js";

/** The tokens that a source may give. */
export function inputTokens(grammar: Grammar): GrammarSymbol[] {
  return tokensOf(grammar).filter(({ id }) => id === END || (id > UNDEFINED && !isSelector(grammar, id)));
}

/** The members of `Token`. */
export function tokenConstants({ grammar, settings }: Pick<ModulePlan, "grammar" | "settings">): Map<string, number> {
  const named = inputTokens(grammar).filter(({ identifier }) => identifier !== undefined);
  return new Map(named.map((token) => [settings.tokenPrefix + token.identifier, codeOf(token, settings)]));
}

/** The token that each `type` string means. A name beats a character, and that an alias. */
export function tokensByType({
  grammar,
  settings,
}: Pick<ModulePlan, "grammar" | "settings">): Map<string, GrammarSymbol> {
  const tokens = inputTokens(grammar);
  const spellings = [
    ({ identifier }: GrammarSymbol): string | undefined => identifier,
    ({ character }: GrammarSymbol): string | undefined => character,
    ({ identifier, alias }: GrammarSymbol): string | undefined => (identifier === undefined ? alias : undefined),
    ({ alias }: GrammarSymbol): string | undefined => alias,
    ({ identifier }: GrammarSymbol): string | undefined => identifier && settings.tokenPrefix + identifier,
  ];
  const byType = new Map<string, GrammarSymbol>();
  for (const spell of spellings) {
    for (const token of tokens) {
      const type = spell(token);
      if (type !== undefined && !byType.has(type)) byType.set(type, token);
    }
  }
  return byType;
}

export function propertyKey(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return PLAIN_IDENTIFIER.test(name) ? name : stringLiteral(name);
}

export function writeTokenConstant(writer: ModuleWriter, constants: ReadonlyMap<string, number>): void {
  const members = [...constants].map(([name, code]) => `${propertyKey(name)}: ${code}`);
  const literal = members.length === 0 ? "{}" : wrapList("{ ", members, " }");
  writer.variable("yyToken", `${writer.hold(literal)} as const`, {
    doc: "The code of each named token. A character's code is its code point.",
  });
}

function unionOf(members: readonly string[]): string {
  const lines: string[] = [];
  for (const member of members) {
    if (lines.length === 0 || lines[lines.length - 1].length + member.length > 100) lines.push(member);
    else lines[lines.length - 1] += ` | ${member}`;
  }
  return lines.join("\n      | ");
}

/** `typeOf` gives the type of a token's value. */
export function writeInputToken(writer: ModuleWriter, plan: ModulePlan, typeOf: (token: GrammarSymbol) => Text): void {
  const spellings = new Map<GrammarSymbol, string[]>();
  for (const [type, token] of tokensByType(plan)) pushTo(spellings, token, stringLiteral(type));
  const groups = new Map<string, { value: Text; types: string[] }>();
  for (const token of inputTokens(plan.grammar)) {
    const type = typeOf(token);
    const isRequired = plan.settings.actions === "keep" && token.tag && !["void", "undefined"].includes(token.tag.text);
    const value = isRequired ? text`value: ${type}` : text`value?: ${type}`;
    const group = groups.get(plainText(value)) ?? { value, types: [] };
    group.types.push(...(spellings.get(token) ?? []), String(codeOf(token, plan.settings)));
    groups.set(plainText(value), group);
  }
  const members = [...groups.values()].map(
    ({ value, types }) => text`\n  | { type: ${unionOf(types)}; ${value}; location?: YYLocation | undefined }`,
  );
  writer.typeAlias("YYInputToken", members.flat(), "A token, by its name, alias, character or code.");
}

/** The type of a token's value in the parser module. */
export function tokenType({ user, settings }: ModulePlan, { tag }: GrammarSymbol): Text {
  if (!user || settings.actions !== "keep") return ["unknown"];
  // Punctuation carries whatever the lexer likes, even where one type is declared for all symbols.
  return tag || plainText(user.types.untagged) === "any" ? user.types.of(tag) : ["unknown"];
}

export function objectType(members: readonly Text[]): Text {
  return text`{\n${members.flatMap((member) => text`  ${member};\n`)}}`;
}

export function writeUnion(writer: ModuleWriter, { types }: UserCode): void {
  writer.typeAlias(
    "YYSTYPE",
    joinTexts(
      types.union.map(({ span }) => text`{${span}}`),
      " & ",
    ),
    "The %union.",
  );
}

export function writeValueTypes(writer: ModuleWriter, { grammar, settings, user, features }: ModulePlan): void {
  const starts = grammar.starts.map(({ symbol }) => grammar.symbols[symbol]);
  const tagged =
    settings.actions === "keep"
      ? [...grammar.symbols.slice(grammar.tokenCount), ...grammar.uselessSymbols].filter(({ tag }) => tag)
      : [];
  const typeOf = ({ tag }: GrammarSymbol): Text =>
    settings.actions === "keep"
      ? user!.types.of(tag)
      : [settings.actions === "tree" ? `YYTreeNode${features.glr ? " | YYTreeChoice" : ""}` : "void"];
  const members = [...new Set([...starts, ...tagged])].map(
    (symbol) => text`${propertyKey(typeName(symbol))}: ${typeOf(symbol)}`,
  );
  if (user?.types.hasUnion) writeUnion(writer, user);
  writer.typeAlias("YYValues", objectType(members), "The types of the nonterminals' values.");
  writer.typeAlias("YYStart", starts.map(({ name }) => stringLiteral(name)).join(" | "));
  writer.typeAlias("YYFirstStart", stringLiteral(starts[0].name));
  const parameters = user?.parameters.parse ?? [];
  if (parameters.length > 0)
    writer.typeAlias("YYParams", objectType(parameters.map(({ name, type }) => text`${name}: ${type}`)));
}
