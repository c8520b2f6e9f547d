/**
 * All the user's code of a pair as one TypeScript module, in which the names of Yacc and Lex are declared. It has no
 * tables and no runtime, so it costs little, and needs no grammar that could be built.
 */
import { STANDARD_NAMES } from "../../code/globals.js";
import { declaredAtTop } from "../../code/scopes.js";
import { unionOf } from "../../expand/unions.js";
import { PLAIN_IDENTIFIER } from "../../source/literals.js";
import { SourceFile, textOf, type Span } from "../../source/source-file.js";
import { applyEdits, text, type Edit, type Text } from "../../source/text.js";
import { typescript, withinStack } from "../../support/compiler.js";
import { scanCode } from "../../syntax/embedded-code.js";
import type { Code, CodeDeclaration, GrammarFile, HookDeclaration, Reference } from "../../syntax/tree.js";
import { actionsOf, type Pair } from "../model/pair.js";
import { slotOf, type ActionSite, type Rules, type Slot } from "../model/rules.js";
import { builtInsOf, constantsOf, declarationsOf } from "./declarations.js";
import { probesOf, type Probe } from "./probes.js";
import { Rivals } from "./rivals.js";
import { VirtualText } from "./writer.js";
import { insideOf, writtenTypes } from "./written-types.js";

export interface VirtualModule extends Pick<VirtualText, "text" | "segments" | "originOf" | "offsetOf"> {
  /** What the user's top-level code declares. */
  readonly declared: ReadonlySet<string>;
  /** Whether the name means something other than a token or a start condition. */
  readonly isTaken: (name: string) => boolean;
  /** The generator goes by these names, so to change one in the code alone would break the pair. */
  readonly fixedNames: ReadonlySet<string>;
  readonly probes: readonly Probe[];
}

const JUMP = /(?<=(?:^|[;{}):]|\belse)\s*)\b(?:YYACCEPT|YYABORT|YYERROR|YYNOMEM|yyterminate|REJECT)\b/gm;
const EMIT = /(?<![.\w$])yyemit\(\s*(?:Token\.)?([\w$]+)\s*,/g;
const CLOSERS = ["`", "*/", "}`", "`}`", "}}`"];
const PLACEMENTS = ["top", "imports", "requires", "prologue", "provides", "code"];

/** What ends a template or a comment that is left open, so that it does not take in the code after it. */
function closerOf({ source, start, end }: Span): string {
  const code = source.text.slice(start, end);
  if (!/`|\/\*/.test(code)) return "";
  // The braces close any blocks, and lead from an open `${` back into its template.
  const isClosedBy = (closer: string): boolean =>
    !scanCode(new SourceFile("", `${code}\n${closer}${"}".repeat(50)}`), 0, "}", "typescript").problem;
  return ["", ...CLOSERS].find(isClosedBy) ?? "";
}

function referenceEdit(reference: Reference, site: ActionSite, rules: Rules): Edit[] {
  const { sigil, span, tag, target } = reference;
  const slot = slotOf(site, reference);
  const isName = target.kind === "name" && !slot;
  if (sigil === "@") return isName ? [] : [{ ...span, replacement: "yylocation" }];
  if (PLAIN_IDENTIFIER.test(textOf(span)) && (slot ?? isName)) return [];
  return [{ ...span, replacement: `yyvalueOf<${tag ? rules.typeOf(tag) : (slot?.type ?? "any")}>().value` }];
}

function copyOf(code: Code, rivals: Rivals, own: readonly Edit[] = []): Text {
  const { span, bareBegins } = code;
  const settled = rivals.editsOf(code);
  const jumps = [...textOf(span).matchAll(JUMP)]
    .map(({ index }) => span.start + index)
    .filter((at) => !settled.some(({ start }) => start === at));
  const edits = [
    ...own,
    ...bareBegins.map((blank) => ({ ...blank, replacement: ".yyCondition = " })),
    ...jumps.map((start) => ({ start, end: start, replacement: "return " })),
    ...settled,
  ];
  return [...applyEdits(span, edits), `\n${closerOf(span)}`];
}

function localsOf({ slots }: ActionSite): string {
  const isOnly = ({ name }: Slot): boolean => slots.filter((other) => other.name === name).length === 1;
  const locals = slots.flatMap((slot) =>
    [slot.position, ...(slot.name && isOnly(slot) ? [slot.name] : [])]
      .filter((name) => PLAIN_IDENTIFIER.test(`$${name}`))
      .map((name) => `$${name} = yyvalue as ${slot.type}${slot.type.includes("//") ? "\n" : ""}`),
  );
  return `let ${locals.join(", ")};`;
}

function actionText(site: ActionSite, rules: Rules, rivals: Rivals): Text {
  const { code, isPredicate } = site.action;
  const copy = copyOf(
    code,
    rivals,
    code.references.flatMap((reference) => referenceEdit(reference, site, rules)),
  );
  return text`void ((): any => { ${localsOf(site)} do ${isPredicate ? text`void (${copy});` : text`{${copy}}`} while (yyvalue); });\n`;
}

/** A hook's code, or the `%initial-action`, is an action whose `$$` has one of these types. */
function loneSite({ code, span }: HookDeclaration | CodeDeclaration, types: readonly string[]): ActionSite {
  const action = { kind: "action", code, isPredicate: false, span } as const;
  return { action, slots: [{ position: "$", type: types.length > 0 ? unionOf(types) : "any", span }] };
}

function loneSites({ entries }: GrammarFile, rules: Rules): ActionSite[] {
  return entries.flatMap((entry) => {
    if (entry.kind === "code" && entry.role === "initial-action") return loneSite(entry, []);
    if (entry.kind !== "hook") return [];
    const ofTags = entry.tags.map((tag) => (/^\*?$/.test(tag.text) ? "any" : rules.typeOf(tag)));
    return loneSite(entry, [...ofTags, ...entry.symbols.map((name) => rules.typeOfSymbol(name))]);
  });
}

/** `yylval` has the type of the token that the action returns. */
function valueTypeIn(action: string, rules: Rules | undefined, hasUnion: boolean): string {
  if (hasUnion && /\byylval\s*\./.test(action)) return "YYSTYPE";
  const returned = [...action.matchAll(/\breturn\b\s*(?:Token\.)?([\w$]*)\s*([;}\n]|$)?/g)];
  const types = returned.map(([, name, end]) => {
    const token = end === undefined ? undefined : rules?.tokens.get(name);
    return token ? rules!.typeOfSymbol(token) : "any";
  });
  return new Set(types).size === 1 ? types[0] : "any";
}

/** `yyemit` takes a value of its token's type. */
function emitEdits({ span }: Code, rules: Rules | undefined): Edit[] {
  return [...textOf(span).matchAll(EMIT)].flatMap(({ 1: name, index }) => {
    const token = rules?.tokens.get(
      name.slice(name.startsWith(rules.settings.tokenPrefix) ? rules.settings.tokenPrefix.length : 0),
    );
    const tag = token && rules!.types.tagOf(token);
    const start = span.start + index + "yyemit".length;
    return tag ? { start, end: start, replacement: `<${rules!.typeOf(tag)}\n>` } : [];
  });
}

function parametersOf(file: GrammarFile | undefined, role: "parse-param" | "lex-param" | "param"): Text {
  return declarationsOf(file, role).flatMap(
    ({ code }) => text`${code.span}${textOf(code.span).trim().endsWith(",") ? "\n" : "\n,"}`,
  );
}

function blocksOf({ grammar, scanner }: Pair): Code[] {
  const file = grammar?.file;
  const own = [...declarationsOf(file, "prologue"), ...declarationsOf(file, "code")];
  const all = [
    ...own.map(({ role, qualifier, code }) => ({ placement: qualifier?.name ?? role, code })),
    ...(scanner?.spec.blocks ?? []),
    ...(file?.epilogue ? [{ placement: "epilogue", code: file.epilogue }] : []),
  ];
  const rankOf = (placement: string): number => PLACEMENTS.indexOf(placement) + 1 || Infinity;
  return all.sort((a, b) => rankOf(a.placement) - rankOf(b.placement) || 0).map(({ code }) => code);
}

const knownNames = new Map<string, string[]>();
const MOST_BLOCKS_KNOWN = 200;

/** Most edits leave the top-level code as it was. */
function declaredIn({ span }: Code): string[] {
  const api = typescript();
  const code = textOf(span);
  if (!knownNames.has(code)) {
    if (knownNames.size >= MOST_BLOCKS_KNOWN) knownNames.clear();
    const names = withinStack(() =>
      api.createSourceFile("block.ts", code, api.ScriptTarget.Latest, true).statements.flatMap(declaredAtTop),
    );
    knownNames.set(code, names?.map((name) => name.text) ?? []);
  }
  return knownNames.get(code)!;
}

function grammarBodies({ file, rules }: NonNullable<Pair["grammar"]>, rivals: Rivals): Text {
  const sites = [...loneSites(file, rules), ...rules.sites];
  const actions = sites.flatMap((site) => actionText(site, rules, rivals));
  const alternatives = file.entries.flatMap((entry) => ("lhs" in entry ? entry.alternatives : []));
  const mergers = alternatives.flatMap(({ merge }) =>
    merge && PLAIN_IDENTIFIER.test(merge.text) ? text`void ${insideOf(merge.span)};\n` : [],
  );
  return text`${mergers}void ((${parametersOf(file, "parse-param")}) => {\n${actions}});\n`;
}

function scannerBodies({ grammar, scanner }: Pair, hasUnion: boolean, rivals: Rivals, hasOwnEmit: boolean): Text {
  const { spec } = scanner!;
  const result = grammar ? "number | string | void" : "any";
  const actions = actionsOf(spec).flatMap((code) => {
    const type = valueTypeIn(textOf(code.span), grammar?.rules, hasUnion);
    const copy = copyOf(code, rivals, hasOwnEmit ? [] : emitEdits(code, grammar?.rules));
    return text`void ((): ${result} => { let yylval = yyvalue as ${type}\n; do {${copy}} while (yyvalue); });\n`;
  });
  const entry = spec.entryCode.flatMap((code) => copyOf(code, rivals));
  return text`void ((${parametersOf(grammar?.file, "lex-param")}): any => {\n${entry};\n${actions}});\n`;
}

/** A `%lex-param` is the parse parameter or the variable of its name. */
function lexParameterNames({ grammar }: Pair): string[] {
  const lists = declarationsOf(grammar?.file, "lex-param").map(({ code }) => textOf(code.span));
  return lists.flatMap((list) => list.match(/(?<=(?:^|,)\s*)[\w$]+(?=\??\s*:)/g) ?? []);
}

export function virtualModuleOf(pair: Pair): VirtualModule {
  const { grammar, scanner } = pair;
  const blocks = blocksOf(pair);
  const declared = new Set(blocks.flatMap(declaredIn));
  const unions = declarationsOf(grammar?.file, "union");
  const hasUnion = unions.length > 0;
  const builtIns = builtInsOf(pair, declared);
  const isTaken = (name: string): boolean => declared.has(name) || builtIns.has(name) || STANDARD_NAMES.has(name);
  const ours = [...builtIns.values(), ...constantsOf(pair, isTaken)];
  const rivals = new Rivals(pair, blocks, isTaken);
  const prefixed = ["lex", "error", "lval", "lloc"].map((name) => `${grammar?.rules.settings.prefix}${name}`);
  const called = [...declared].filter((name) => /^(?:yy|YY_USER_)/.test(name) || prefixed.includes(name));
  const passed = lexParameterNames(pair);
  const probes = grammar ? probesOf(grammar) : [];
  const virtual = new VirtualText([
    // An import that the service adds goes here, or beside the others.
    `\n${ours.join("\n")}\nvoid [${[...called, ...passed].join(", ")}];\nexport {};\n`,
    ...(hasUnion ? text`type YYSTYPE = unknown${unions.flatMap(({ code }) => text` & {${code.span}\n}`)};\n` : []),
    ...blocks.flatMap((code) => [...copyOf(code, rivals), ";\n"]),
    ...writtenTypes(pair, hasUnion),
    ...text`void ((${parametersOf(grammar?.file, "param")}) => {\n`,
    ...(grammar ? grammarBodies(grammar, rivals) : []),
    ...(scanner ? scannerBodies(pair, hasUnion, rivals, declared.has("yyemit")) : []),
    "});\n",
    ...probes.flatMap(({ statement }) => statement),
  ]);
  const kinds = grammar?.rules.nodes?.kinds.map(({ name }) => name) ?? [];
  return Object.assign(virtual, { declared, isTaken, probes, fixedNames: new Set([...called, ...passed, ...kinds]) });
}
