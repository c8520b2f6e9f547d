import { withWrittenTypeNames } from "../../source/literals.js";
import { textOf } from "../../source/source-file.js";
import type { SymbolName } from "../../syntax/tree.js";
import { firstOf } from "../model/first.js";
import type { Occurrence } from "../model/occurrences.js";
import type { Pair } from "../model/pair.js";

type Grammar = NonNullable<Pair["grammar"]>;

const MOST_TOKENS_SHOWN = 60;

/** The user's text stays text, whatever backticks it holds. */
function fenced(language: string, code: string): string {
  const fence = "`".repeat(Math.max(3, ...(code.match(/`+/g) ?? []).map((run) => run.length + 1)));
  return `${fence}${language}\n${code}\n${fence}`;
}

/** With the names that the user's code has for the virtual module's types. */
export function inUsersNames(text: string): string {
  return text.replace(/\bYYNode_\w+/g, withWrittenTypeNames).replace(/\bYY(Location|ParseError|Node)\b/g, "$1");
}

/** A node's type goes by its kind, and an inferred type by its nonterminal. */
export function readable(text: string): string {
  return inUsersNames(text)
    .replace(/\bYYType_(\w+)/g, "typeof $1")
    .replace(/\bYYCondition\b/g, "number | keyof typeof Condition");
}

export function typeShown(type: string, { rules }: Grammar): string {
  const alias = rules.nodes?.aliases.get(type);
  return readable(alias ? (rules.nodes!.aliases.get(alias.text) ?? alias).text : type);
}

function precedenceOf(key: string, { file, rules }: Grammar): string[] {
  const levels = file.entries
    .filter((entry) => entry.kind === "symbols")
    .filter(({ role }) => !/^(?:token|n?term|type)$/.test(role));
  const index = levels.findIndex(({ symbols }) => symbols.some(({ name }) => rules.types.keyOf(name) === key));
  return index < 0 ? [] : [`precedence ${index + 1} of ${levels.length}, %${levels[index].role}`];
}

function describeSymbol(symbol: SymbolName, grammar: Grammar): string {
  const { rules, file } = grammar;
  const key = rules.types.keyOf(symbol);
  const template = file.entries.find((entry) => entry.kind === "template" && entry.lhs.spelling === key);
  const isRule = rules.alternatives.has(key);
  const isToken = symbol.kind !== "identifier" || rules.tokens.has(key) || key === "error" || file.isJison;
  const sort = isRule ? "nonterminal" : template ? "reusable rule" : isToken ? "token" : "symbol";
  const tag = rules.types.tagOf(symbol);
  const first = isRule ? firstOf(key, rules) : [];
  const more = first.length > MOST_TOKENS_SHOWN ? ` and ${first.length - MOST_TOKENS_SHOWN} more` : "";
  const facts = [
    ...precedenceOf(key, grammar),
    ...(isRule ? [`FIRST: ${first.slice(0, MOST_TOKENS_SHOWN).join(" ")}${more}`] : []),
  ];
  const type = tag ? `: ${grammar.isTypeScript ? typeShown(rules.typeOf(tag), grammar) : tag.text}` : "";
  return [
    fenced("typescript", `(${sort}) ${key}${type}`),
    ...(facts.length > 0 ? [fenced("text", facts.join("\n"))] : []),
  ].join("\n");
}

/** In Markdown. */
export function hoverOver({ kind, span, slot, symbol }: Occurrence, { grammar, scanner }: Pair): string | undefined {
  const name = textOf(span);
  if (slot) {
    const written = kind === "position" ? name : `${span.source.text[span.start - 1] === "@" ? "@" : "$"}${name}`;
    const type = written.startsWith("@") ? "Location" : typeShown(slot.type, grammar!);
    return fenced("typescript", `(${slot.symbol?.spelling ?? "mid-rule action"}) ${written}: ${type}`);
  }
  if (symbol) return describeSymbol(symbol, grammar!);
  const condition = kind === "condition" && scanner!.spec.conditions.find((each) => each.name === name);
  if (condition)
    return fenced("text", `(${condition.isExclusive ? "exclusive" : "inclusive"} start condition) ${name}`);
  const pattern = kind === "pattern" && scanner!.spec.definitions.get(name);
  return pattern ? fenced("text", `${name}  ${textOf(pattern).trim()}`) : undefined;
}
