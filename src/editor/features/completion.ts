/** Completion of all that is not TypeScript's: symbols, directives, `$` and `@` forms, conditions and patterns. */
import type { CompletionItem, CompletionItemKind } from "@volar/language-service";
import { standardRules, TOKEN_OPTION } from "../../expand/standard-rules.js";
import { PLAIN_IDENTIFIER } from "../../source/literals.js";
import { SourceFile } from "../../source/source-file.js";
import { ALL_DIRECTIVES } from "../../syntax/directives.js";
import { scanCode } from "../../syntax/embedded-code.js";
import { allCodeOf, covers, type Pair } from "../model/pair.js";
import type { ReadScanner } from "../model/read-files.js";
import { rangeOf } from "../places.js";
import { typeShown } from "./hover.js";

type Grammar = NonNullable<Pair["grammar"]>;
type Offer = readonly [label: string, kind: CompletionItemKind, detail?: string];

const [FUNCTION, VARIABLE, KEYWORD, CONSTANT] = [3, 6, 14, 21] as const;
/** In a type or a label, and after a directive that takes no symbol. */
const NO_SYMBOL = /<[^>'"]*$|\[[\w.-]*$|%(?:define|code|union|node)\s+[\w.-]*$/;
const SCANNER_DIRECTIVES = ["%option", "%s", "%x", "%top"];

function lineBefore(source: SourceFile, offset: number): string {
  return source.text.slice(Math.max(offset - 500, source.lineSpan(source.lineOf(offset)).start), offset);
}

/** Whether a reference after this code would be one, and no part of a string or a comment. */
function isCodeAfter(code: string): boolean {
  const scanned = scanCode(new SourceFile("", `${code}$0`), 0, "file", "typescript");
  const isOpenHere = scanned.problem && !code.includes("\n", scanned.problem.span.start);
  return !isOpenHere && scanned.code.references.at(-1)?.span.start === code.length;
}

/** The `$` or `@` form that is being typed in an action, and what it could be. */
export function referenceOffers({ grammar }: Pair, source: SourceFile, offset: number): [string, Offer[]] | undefined {
  const word = /(?<![\p{L}\p{N}_$]|(?<!\.\.)\.)[$@][\p{L}\p{N}_$]*$/u.exec(lineBefore(source, offset))?.[0];
  const site = word && grammar?.rules.sites.find(({ action }) => covers(action.code.span, source, offset));
  if (!site || !isCodeAfter(source.text.slice(site.action.code.span.start, offset - word.length))) return undefined;
  const offers = site.slots.flatMap(({ position, name, symbol, type }) => {
    const isOnly = site.slots.filter((other) => other.name === name).length === 1;
    const named = name && isOnly && name !== "()" ? [PLAIN_IDENTIFIER.test(name) ? name : `[${name}]`] : [];
    const detail = `${symbol?.spelling ?? "mid-rule action"}: ${word[0] === "@" ? "Location" : typeShown(type, grammar!)}`;
    return [position, ...named].map((each): Offer => [word[0] + each, VARIABLE, detail]);
  });
  return [word, offers];
}

function symbolOffers(grammar: Grammar, offset: number): Offer[] {
  const { names, rules, file } = grammar;
  const reusable = [
    ...file.entries.flatMap((entry) => (entry.kind === "template" ? entry.lhs.spelling : [])),
    ...(file.isJison ? [] : [...standardRules(false).keys()].filter((name) => !TOKEN_OPTION.test(name))),
  ];
  const offers = new Map<string, Offer>(reusable.map((name) => [name, [name, FUNCTION, "reusable rule"]]));
  offers.set("error", ["error", CONSTANT, "token"]);
  for (const name of names) {
    const isRule = rules.alternatives.has(name.spelling);
    const isToken = name.kind !== "identifier" || rules.tokens.has(name.spelling) || file.isJison;
    if (offers.has(name.spelling) || !(isRule || (isToken && name.span.end !== offset))) continue;
    const tag = rules.types.tagOf(name);
    const detail = `${isRule ? "nonterminal" : "token"}${tag ? `: ${typeShown(rules.typeOf(tag), grammar)}` : ""}`;
    offers.set(name.spelling, [name.spelling, isRule ? FUNCTION : CONSTANT, detail]);
  }
  return [...offers.values()];
}

function scannerOffers({ spec }: ReadScanner, before: string): [string, Offer[]] {
  const word = /[\p{L}\p{N}_-]*$/u.exec(before)![0];
  const head = before.slice(0, before.length - word.length);
  if (head === "%") return [before, SCANNER_DIRECTIVES.map((name) => [name, KEYWORD])];
  if (/^\s*<[^>]*$/.test(head)) return [word, spec.conditions.map(({ name }) => [name, CONSTANT, "start condition"])];
  return [word, head.endsWith("{") ? [...spec.definitions.keys()].map((name) => [name, VARIABLE, "pattern"]) : []];
}

function offersAt(pair: Pair, source: SourceFile, offset: number, trigger?: string): [string, Offer[]] | undefined {
  const before = lineBefore(source, offset);
  const isInCode = allCodeOf(pair).some(
    ({ span }) => covers(span, source, offset) && !(span.start === offset && source === pair.scanner?.source),
  );
  if (isInCode) return referenceOffers(pair, source, offset);
  if (source === pair.scanner?.source) return scannerOffers(pair.scanner, before);
  const { text } = source;
  if (text.lastIndexOf("/*", offset - 2) > text.lastIndexOf("*/", offset - 2) || /(?:^|\s)\/\//.test(before))
    return undefined;
  const word = /(?:%|(?<!\S)["'][^\s"']*)?[\p{L}\p{N}_.-]*$/u.exec(before)![0];
  if (word.startsWith("%")) return [word, [...ALL_DIRECTIVES].map((name) => [name, KEYWORD])];
  return trigger || NO_SYMBOL.test(before) ? undefined : [word, symbolOffers(pair.grammar!, offset)];
}

export function completionsAt(pair: Pair, source: SourceFile, offset: number, trigger?: string): CompletionItem[] {
  const [word, offers] = offersAt(pair, source, offset, trigger) ?? ["", []];
  // An editor types the closing quote with the opening one.
  const isClosed = /^["']/.test(word) && source.text[offset] === word[0];
  const range = rangeOf(source.span(offset - word.length, offset + Number(isClosed)));
  return offers.map(([label, kind, detail]) => ({ label, kind, detail, textEdit: { range, newText: label } }));
}
