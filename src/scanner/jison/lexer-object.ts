/** Reads the `lex` member of a grammar that is an object. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { listed, type Put } from "../../source/listing.js";
import { SourceFile, type Span } from "../../source/source-file.js";
import { didYouMean, listWords } from "../../source/suggest.js";
import { buildJisonLexer } from "./build-lexer.js";
import type { JisonLexer, WrittenLexer, WrittenPattern, WrittenRule } from "./model.js";
import { readJisonLexer } from "./read-lexer.js";

type Pattern = string | RegExp;
type Action = string | (() => unknown);
type Rule = readonly [Pattern, Action] | readonly [readonly string[], Pattern, Action];

interface LexObject {
  readonly rules: readonly Rule[];
  readonly macros?: Readonly<Record<string, string>>;
  readonly startConditions?: Readonly<Record<string, unknown>>;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly actionInclude?: string;
  readonly moduleInclude?: string;
}

const MEMBERS = ["rules", "macros", "startConditions", "options", "actionInclude", "moduleInclude"];
const FUNCTION = /^\s*(?:function\b[^(]*\(\s*\)|\(\s*\)\s*=>)\s*\{([^]*)\}\s*$/;

const isString = (value: unknown): value is string => typeof value === "string";
/** Not by `instanceof`, since a grammar may come from another realm. */
const isA = (value: unknown, kind: string): boolean => Object.prototype.toString.call(value) === `[object ${kind}]`;
const isRecord = (value: unknown): value is Record<string, unknown> => isA(value, "Object");

function ruleFault(rule: unknown): string | undefined {
  if (!Array.isArray(rule)) return "must be an array: [pattern, action] or [conditions, pattern, action]";
  const hasConditions = Array.isArray(rule[0]);
  if (hasConditions && !(rule[0] as unknown[]).every(isString)) return "must name its start conditions with strings";
  const [pattern, action] = rule.slice(hasConditions ? 1 : 0) as unknown[];
  if (!isString(pattern) && !isA(pattern, "RegExp")) return "must have a string or a RegExp for its pattern";
  if (isString(action) || (typeof action === "function" && FUNCTION.test(String(action)))) return undefined;
  return "must have a string or a `function () { ... }` for its action";
}

function isJson(value: unknown): boolean {
  try {
    JSON.stringify(value);
    return true;
  } catch {
    return false;
  }
}

function faultsOf(lex: Record<string, unknown>): string[] {
  const faults: string[] = [];
  const need = (holds: boolean, path: string, what: string): void => {
    if (!holds) faults.push(`\`lex.${path}\` must be ${what}`);
  };
  need(Array.isArray(lex.rules), "rules", "an array");
  for (const key of ["macros", "startConditions", "options"])
    need(!lex[key] || typeof lex[key] === "object", key, "an object");
  for (const key of ["actionInclude", "moduleInclude"]) need(!lex[key] || isString(lex[key]), key, "a string");
  need(isJson(lex.options), "options", "plain data");
  if (faults.length > 0) return faults;
  for (const [name, macro] of Object.entries(lex.macros || {})) need(isString(macro), `macros.${name}`, "a string");
  for (const [index, rule] of (lex.rules as unknown[]).entries()) {
    const fault = ruleFault(rule);
    if (fault) faults.push(`\`lex.rules[${index}]\` ${fault}`);
  }
  return faults;
}

function listRule(rule: Rule, put: Put): WrittenRule {
  const [names, pattern, action] = (Array.isArray(rule[0]) ? rule : [undefined, ...rule]) as [
    string[] | undefined,
    Pattern,
    Action,
  ];
  if (names) put("<");
  const conditions = names?.map((name, index) => put(name, index < names.length - 1 ? "," : ""));
  if (names) put(">");
  const span = put(String(pattern), "  ");
  return {
    conditions,
    pattern: isString(pattern) ? { span, source: pattern } : { span, source: pattern.source, flags: pattern.flags },
    action: put(isString(action) ? action : FUNCTION.exec(String(action))![1], "\n"),
  };
}

function listLexer(lex: LexObject, put: Put): WrittenLexer {
  const options = lex.options || {};
  const line = (label: string, content: string): Span => {
    put(label, " ");
    return put(content, "\n");
  };
  return {
    span: put(""),
    options,
    optionNames: Object.keys(options)
      .filter((name) => options[name])
      .map((name) => line("%options", name)),
    conditions: new Map(Object.entries(lex.startConditions || {}).map(([name, isExclusive]) => [name, !isExclusive])),
    macros: new Map(
      Object.entries(lex.macros || {}).map(([name, source]): [string, WrittenPattern] => [
        name,
        { source, span: line(name, source) },
      ]),
    ),
    actionInclude: lex.actionInclude ? [put(lex.actionInclude, "\n")] : [],
    rules: lex.rules.map((rule) => listRule(rule, put)),
    moduleInclude: lex.moduleInclude ? put(lex.moduleInclude, "\n") : undefined,
  };
}

export function jisonLexerOf(value: unknown, fileName: string, diagnostics: Diagnostics): JisonLexer | undefined {
  const name = `${fileName} (lex)`;
  if (isString(value)) {
    const source = new SourceFile(name, value.replace(/\r\n?/g, "\n"));
    return readJisonLexer(source.span(0, source.text.length), diagnostics);
  }
  if (!isRecord(value)) return diagnostics.error(fileName, "`lex` must be an object, or the text of a lexer");
  for (const key of Object.keys(value).filter((each) => !MEMBERS.includes(each))) {
    diagnostics.warn("other", fileName, `\`lex.${key}\` does nothing, as in Jison`, {
      help: didYouMean(key, MEMBERS) ?? `the members of \`lex\` are ${listWords(MEMBERS, "and")}`,
    });
  }
  const faults = faultsOf(value);
  for (const fault of faults) diagnostics.error(fileName, fault);
  if (faults.length > 0) return undefined;
  const written = listed(name, (put) => listLexer(value as unknown as LexObject, put));
  for (const { pattern } of written.rules.filter(
    ({ pattern: { flags, source } }) => flags !== undefined && !source.includes("^"),
  )) {
    diagnostics.warn("other", pattern.span, "this RegExp can match anywhere in the remaining input, as in Jison", {
      help: "begin it with `^`",
    });
  }
  return buildJisonLexer(written, diagnostics);
}
