/** Where each symbol, label, start condition and named pattern is written. */
import { textOf, type SourceFile, type Span } from "../../source/source-file.js";
import type { Code, Label, SymbolName } from "../../syntax/tree.js";
import { actionsOf, allCodeOf, covers, type Pair } from "./pair.js";
import type { ReadScanner } from "./read-files.js";
import { slotOf, type Slot } from "./rules.js";

export interface Occurrence {
  readonly kind: "symbol" | "label" | "condition" | "pattern" | "position";
  /** The same for all occurrences of one thing. */
  readonly key: string;
  readonly span: Span;
  readonly role: "definition" | "declaration" | "use";
  /** Whether the text is the thing's name, and not an alias or a number. */
  readonly isName: boolean;
  /** Whether it is in code, where a name must be an identifier. */
  readonly isInCode?: boolean;
  /** Where it is a property too, as in `{ NUM }` or `{ $left }`, what stands before it in that word. */
  readonly shorthand?: string;
  /** For a parameter, its reusable rule. */
  readonly scope?: Span;
  readonly symbol?: SymbolName;
  /** What a `$` or `@` form refers to. */
  readonly slot?: Slot;
}

/** A name in the user's code that the code does not declare, or a `$name` that is a property too. */
export interface FreeWord {
  readonly span: Span;
  readonly isShorthand?: boolean;
}

type Grammar = NonNullable<Pair["grammar"]>;

/** Neither a string, a member nor the name of a property. */
const TYPE_NAME = /"[^"]*"|'[^']*'|(?<!\.\.)\.\w+|[\w$]+\??:|([\p{L}_][\p{L}\p{N}_]*)/gu;

function nameWithin(span: Span, name: string): Span {
  const start = span.start + textOf(span).lastIndexOf(name);
  return span.source.span(start, start + name.length);
}

type Parameter = Label & { readonly scope?: Span };

function labelAt({ name, span, scope }: Parameter): Occurrence {
  return {
    kind: "label",
    key: `[${span.start}`,
    span: nameWithin(span, name),
    role: "definition",
    isName: true,
    scope,
  };
}

/** The parameter of a reusable rule is known only within that rule. */
function parametersIn({ file }: Grammar): Required<Parameter>[] {
  return file.entries.flatMap((entry) => {
    if (entry.kind !== "template") return [];
    const scope = entry.lhs.span.source.span(entry.lhs.span.end, entry.alternatives.at(-1)!.span.end);
    return entry.parameters.map((parameter) => ({ ...parameter, scope }));
  });
}

function inGrammar(grammar: Grammar, words: readonly FreeWord[]): Occurrence[] {
  const { file, names, rules } = grammar;
  const parameters = parametersIn(grammar);
  const parameterAt = (wanted: string, { source, start }: Span): Parameter | undefined =>
    parameters.find(({ name, scope }) => name === wanted && covers(scope, source, start));
  const shorthands = new Set(
    words.flatMap(({ span, isShorthand }) => (isShorthand && span.source === grammar.source ? span.start : [])),
  );
  const roles = new Map<number, Occurrence["role"]>();
  for (const entry of file.entries) {
    if ("lhs" in entry) roles.set(entry.lhs.span.start, "definition");
    for (const { name } of entry.kind === "symbols" ? entry.symbols : [])
      roles.set(name.span.start, entry.kind === "symbols" && entry.role === "token" ? "definition" : "declaration");
  }
  const written = names.map((symbol): Occurrence => {
    const { span } = symbol;
    const parameter = parameterAt(symbol.spelling, span);
    if (parameter)
      return { ...labelAt(parameter), span, role: parameter.span.start === span.start ? "definition" : "use" };
    const key = rules.types.keyOf(symbol);
    const isName = symbol.kind === "identifier" && !file.isJison;
    return { kind: "symbol", key, span, role: roles.get(span.start) ?? "use", isName, symbol };
  });

  const labels = new Map<string, Occurrence>();
  const references = rules.sites.flatMap((site) =>
    site.action.code.references.flatMap((reference): Occurrence[] => {
      const slot = slotOf(site, reference);
      if (!slot) return [];
      const { target, span } = reference;
      if (target.kind !== "name") return [{ kind: "position", key: "", span, role: "use", isName: false, slot }];
      const isInCode = !textOf(span).endsWith("]");
      const shorthand = shorthands.has(span.start) ? "$" : undefined;
      const use = {
        span: nameWithin(span, target.name),
        role: "use",
        isName: true,
        isInCode,
        shorthand,
        slot,
      } as const;
      const parameter =
        slot.label && textOf(slot.label.span).startsWith("[") ? undefined : parameterAt(target.name, span);
      const label = parameter ?? slot.label;
      if (!label) return [{ kind: "symbol", key: target.name, ...use }];
      if (!parameter) labels.set(labelAt(label).key, labelAt(label));
      return [{ ...labelAt(label), ...use }];
    }),
  );
  const tags = file.entries.flatMap((entry) => (entry.kind === "template" && entry.tag ? entry.tag.span : []));
  const inTypes = tags
    .flatMap((tag) => matchesIn(tag, TYPE_NAME))
    .flatMap((span): Occurrence[] => {
      const parameter = parameterAt(textOf(span), span);
      return parameter ? [{ ...labelAt(parameter), span, role: "use", isInCode: true }] : [];
    });
  return [...written, ...labels.values(), ...references, ...inTypes];
}

function matchesIn(span: Span, pattern: RegExp): Span[] {
  return [...textOf(span).matchAll(pattern)].flatMap(({ 0: all, 1: name, index }) =>
    name ? nameWithin(span.source.span(span.start + index, span.start + index + all.length), name) : [],
  );
}

/** The name that stands at the start of a definition's line. */
export function nameOfDefinition(name: string, { source, start }: Span): Span {
  const line = source.lineSpan(source.lineOf(start));
  return source.span(line.start, line.start + name.length);
}

const PATTERN_NAME =
  /\\.|"(?:[^"\\]|\\.)*"|\[(?:[^\]\\]|\\.)*\]|\\[pPu]\{.*?\}|(?<!\\[pPu])\{([\p{L}_][\p{L}\p{N}_-]*)\}/gu;

function inScanner({ source, spec }: ReadScanner): Occurrence[] {
  const named =
    (kind: "condition" | "pattern", role: Occurrence["role"]) =>
    (span: Span): Occurrence => ({ kind, key: `${kind} ${textOf(span)}`, span, role, isName: true });
  const code = [...actionsOf(spec), ...spec.entryCode, ...spec.blocks.map((block) => block.code)];
  const lists = matchesIn(source.span(0, source.text.length), /^[ \t]*<(?!<)([^>\n]+)>/gm).filter(
    ({ start }) => !code.some(({ span }) => covers(span, source, start)),
  );
  const patterns = [...spec.definitions.values(), ...[...spec.rules, ...spec.endRules].map(({ span }) => span)];
  return [
    ...spec.conditions.flatMap(({ span }) => span ?? []).map(named("condition", "definition")),
    ...lists.flatMap((list) => matchesIn(list, /([\p{L}\p{N}_]+)/gu)).map(named("condition", "use")),
    ...[...spec.definitions].map(([name, span]) => nameOfDefinition(name, span)).map(named("pattern", "definition")),
    ...patterns.flatMap((span) => matchesIn(span, PATTERN_NAME)).map(named("pattern", "use")),
  ];
}

const QUOTED_TOKEN = /\b(?:return|yyemit\()\s*["'](\w\w+)["']/g;
const QUOTED_CONDITION = /\b(?:BEGIN|yy_push_state)\(\s*["'](\w+)["']/g;

function inCode(pair: Pair, words: readonly FreeWord[]): Occurrence[] {
  const { grammar, scanner } = pair;
  const conditions = new Set(scanner?.spec.conditions.map(({ name }) => name));
  const prefix = grammar?.rules.settings.tokenPrefix ?? "";
  const use = { role: "use", isName: true, isInCode: true } as const;
  const conditionAt = (span: Span): Occurrence[] =>
    conditions.has(textOf(span)) ? [{ kind: "condition", key: `condition ${textOf(span)}`, span, ...use }] : [];
  const tokenAt = (span: Span): Occurrence[] => {
    const symbol = grammar?.rules.tokens.get(textOf(span));
    return symbol?.kind === "identifier" ? [{ kind: "symbol", key: textOf(span), symbol, span, ...use }] : [];
  };
  const bare = words.flatMap(({ span, isShorthand }) => {
    const { source, start, end } = span;
    const token = textOf(span).startsWith(prefix) ? tokenAt(source.span(start + prefix.length, end)) : [];
    const before = source.text.slice(Math.max(0, start - 30), start);
    const steers = /\b(?:BEGIN|yy_push_state|YY_START|YYSTATE|yy_top_state\(\)|Condition)[\s(!=.]*$/.test(before);
    const found = conditions.has(textOf(span)) && (steers || token.length === 0) ? conditionAt(span) : token;
    return found.map((each) =>
      isShorthand ? { ...each, shorthand: source.text.slice(start, each.span.start) } : each,
    );
  });
  const quoted = (codes: readonly Code[], pattern: RegExp): Span[] =>
    codes.flatMap(({ span }) => matchesIn(span, pattern));
  return [
    ...bare,
    ...quoted(scanner ? actionsOf(scanner.spec) : [], QUOTED_TOKEN).flatMap(tokenAt),
    ...quoted(scanner ? allCodeOf(pair) : [], QUOTED_CONDITION).flatMap(conditionAt),
  ];
}

export function occurrencesIn(pair: Pair, words: readonly FreeWord[]): Occurrence[] {
  const { grammar, scanner } = pair;
  return [
    ...(grammar ? inGrammar(grammar, words) : []),
    ...(scanner ? inScanner(scanner) : []),
    ...inCode(pair, words),
  ];
}

export function occurrenceAt(all: readonly Occurrence[], source: SourceFile, offset: number): Occurrence | undefined {
  const near = all.filter(
    ({ span, slot }) => covers(span, source, offset) || (slot && covers(span, source, offset + 1)),
  );
  return near.find(({ span }) => offset < span.end) ?? near[0];
}
