/** `InputToken` and the types of the symbols' values. */
import { typeName, type GrammarSymbol } from "../../grammar/model.js";
import { codeOf, inputTokens, tokensByType, type SetGrammar } from "../../grammar/tokens.js";
import { propertyKey, stringLiteral } from "../../source/literals.js";
import type { Span } from "../../source/source-file.js";
import { joinTexts, plainText, text, type Text } from "../../source/text.js";
import { pushTo } from "../../support/lists.js";
import { objectType, typedNames } from "../layout.js";
import { typeAlias, type Statement } from "../statements.js";
import type { ModuleWriter } from "../writer.js";
import type { ParserPlan } from "./plan.js";

function unionOf(members: readonly string[]): string {
  const lines: string[] = [];
  for (const member of members) {
    if (lines.length === 0 || lines[lines.length - 1].length + member.length > 100) lines.push(member);
    else lines[lines.length - 1] += ` | ${member}`;
  }
  return lines.join("\n      | ");
}

export function inputTokenType(plan: SetGrammar, types: { ofToken(token: GrammarSymbol): Text }): Statement {
  const spellings = new Map<GrammarSymbol, string[]>();
  for (const [type, token] of tokensByType(plan)) pushTo(spellings, token, stringLiteral(type));
  const groups = new Map<string, { value: Text; types: string[] }>();
  for (const token of inputTokens(plan.grammar)) {
    const isRequired = token.tag && !["void", "undefined"].includes(token.tag.text);
    const value = text`value${isRequired ? "" : "?"}: ${types.ofToken(token)}`;
    const group = groups.get(plainText(value)) ?? { value, types: [] };
    group.types.push(...(spellings.get(token) ?? []), String(codeOf(token, plan.settings)));
    groups.set(plainText(value), group);
  }
  const members = [...groups.values()].flatMap(
    (group) => text`\n  | { type: ${unionOf(group.types)}; ${group.value}; location?: YYLocation | undefined }`,
  );
  return typeAlias(members, { doc: "A token, by its name, alias, character or code." });
}

export function unionType(union: readonly Span[]): Statement {
  return typeAlias(
    joinTexts(
      union.map((span) => text`{${span}}`),
      " & ",
    ),
    { doc: "The %union." },
  );
}

function valuesType({ grammar, settings, code }: ParserPlan): Statement {
  const starts = grammar.starts.map(({ symbol }) => grammar.symbols[symbol]);
  const tagged = [...grammar.symbols.slice(grammar.tokenCount), ...grammar.uselessSymbols].filter(({ tag }) => tag);
  const dropped = (id: number): string | undefined =>
    ({ keep: undefined, tree: id < grammar.tokenCount ? "YYTreeLeaf" : "YYSubtree", none: "void" })[settings.actions];
  const members = [...new Set([...starts, ...tagged])].map(
    (symbol) => text`${`${propertyKey(typeName(symbol))}: `}${dropped(symbol.id) ?? code.types.of(symbol.tag)}`,
  );
  return typeAlias(objectType(members), { doc: "The types of the nonterminals' values." });
}

export function offerTypes(writer: ModuleWriter, plan: ParserPlan): void {
  const { grammar, code, traits } = plan;
  const startNames = grammar.starts.map(({ symbol }) => stringLiteral(typeName(grammar.symbols[symbol])));
  writer.offer({
    YYInputToken: () => inputTokenType(plan, code.types),
    YYSource: () => typeAlias(`${code.scanner ? "string | " : ""}YYLexer | YYTokens`),
    ...(code.types.union.length > 0 && { YYSTYPE: () => unionType(code.types.union) }),
    YYValues: () => valuesType(plan),
    YYStart: () => typeAlias(startNames.join(" | ")),
    YYFirstStart: () => typeAlias(startNames[0]),
    YYParams: () => typeAlias(objectType(typedNames(code.parameters.parse))),
    YYTreePart: () => typeAlias(`{ symbol: string${traits.locations ? "; location: YYLocation" : ""} }`),
    YYSubtree: () => typeAlias(`YYTreeNode${traits.glr ? " | YYTreeChoice" : ""}`),
  });
}
