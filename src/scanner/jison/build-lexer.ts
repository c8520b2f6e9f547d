/** Checks a lexer in either form, and gives each rule its regular expression and its start conditions. */
import type { Diagnostics } from "../../source/diagnostics.js";
import { textOf, type Span } from "../../source/source-file.js";
import { didYouMean, listWords } from "../../source/suggest.js";
import { Macros } from "./macros.js";
import type { JisonCondition, JisonLexer, JisonRule, WrittenLexer, WrittenRule } from "./model.js";
import { forkHelp } from "./forks.js";

const OPTIONS = ["flex", "case-insensitive", "ranges", "backtrack_lexer"];
const FORK_OPTIONS = ["xregexp", "caseInsensitive", "backtrackLexer", "pre_lex", "post_lex", "trackPosition"];

function checkOptions(names: readonly Span[], diagnostics: Diagnostics): void {
  for (const span of names.filter((each) => !OPTIONS.includes(textOf(each)))) {
    const name = textOf(span);
    const help = FORK_OPTIONS.includes(name)
      ? forkHelp(`\`${name}\``)
      : (didYouMean(name, OPTIONS) ?? `the options of a lexer are ${listWords(OPTIONS, "and")}`);
    diagnostics.warn("other", span, `the option \`${name}\` does nothing, as in Jison`, { help });
  }
}

/** Jison turns `yytext` into `yy_.yytext` even after a dot. */
function checkMembers(code: Span, diagnostics: Diagnostics): void {
  const uses = /\/\/.*|\/\*[^]*?\*\/|(?<!\.)\.(yy(?:text|leng|lineno|lloc))\b/g;
  for (const { 1: name, index } of textOf(code).matchAll(uses)) {
    if (!name) continue;
    const span = code.source.span(code.start + index, code.start + index + name.length + 1);
    diagnostics.warn("other", span, `this becomes \`.yy_.${name}\`, as in Jison, which fails when it runs`, {
      help: `write \`${name}\` alone, or \`["yy" + "${name.slice(2)}"]\` for a member of another object`,
    });
  }
}

function ruleOf(
  { pattern, action }: WrittenRule,
  macros: Macros,
  flags: string,
  diagnostics: Diagnostics,
): JisonRule | undefined {
  const { span } = pattern;
  if (pattern.flags !== undefined) return { span, action, regex: { source: pattern.source, flags: pattern.flags } };
  const bare = macros.expand(pattern);
  if (bare === undefined) return undefined;
  try {
    return { span, action, bare, regex: { source: new RegExp(`^(?:${bare})`).source, flags } };
  } catch (error) {
    const cause = (error as Error).message.replace(/^.*: /s, "").toLowerCase();
    return diagnostics.error(span, `this pattern is not a valid regular expression: ${cause}`, {
      help: bare.length < 200 && bare !== textOf(span) ? `it stands for /${bare}/` : undefined,
    });
  }
}

function conditionsOf(
  written: WrittenLexer,
  count: number,
  diagnostics: Diagnostics,
): Map<string, JisonCondition> | undefined {
  const declared = [...new Map(written.conditions).set("INITIAL", true)];
  const conditions = new Map(declared.map(([name, inclusive]) => [name, { rules: [] as number[], inclusive }]));
  let isSound = true;
  for (let index = 0; index < count; index++) {
    const names = written.rules[index]?.conditions;
    if (!names || (names.length > 0 && textOf(names[0]) === "*")) {
      for (const { rules, inclusive } of conditions.values()) if (names || inclusive) rules.push(index);
      continue;
    }
    for (const span of names) {
      const name = textOf(span);
      if (conditions.get(name)?.rules.push(index)) continue;
      isSound = false;
      diagnostics.error(span, `the start condition \`${name}\` is not declared`, {
        help: () => didYouMean(name, conditions.keys()) ?? "declare it with `%s` or `%x`, or in `startConditions`",
      });
    }
  }
  return isSound ? conditions : undefined;
}

export function buildJisonLexer(written: WrittenLexer, diagnostics: Diagnostics): JisonLexer | undefined {
  const { options, actionInclude, moduleInclude, span } = written;
  checkOptions(written.optionNames, diagnostics);
  for (const code of [...actionInclude, ...written.rules.map(({ action }) => action)]) checkMembers(code, diagnostics);
  const macros = new Macros(written.macros, diagnostics);
  const flags = options["case-insensitive"] ? "i" : "";
  const rules = written.rules.map((rule) => ruleOf(rule, macros, flags, diagnostics));
  if (options.flex) rules.push({ span: span.source.span(span.start), bare: ".", regex: { source: "^(?:.)", flags } });
  const conditions = conditionsOf(written, rules.length, diagnostics);
  if (!conditions || !rules.every((rule) => rule !== undefined)) return undefined;
  return { rules, conditions, options, actionInclude, moduleInclude };
}
