/** Writes the lexer of a Jison module. */
import { TEMPLATES, type TemplateName } from "../../embedded/runtime.js";
import type { JisonLexer, JisonRule } from "../../scanner/jison/model.js";
import { patternFacts } from "../../scanner/jison/pattern-facts.js";
import { textOf, type Span } from "../../source/source-file.js";
import { applyEdits, joinTexts, text, type Edit, type Text } from "../../source/text.js";
import type { ModuleWriter } from "../writer.js";
import { regexLiteral, writtenRule } from "./lexer-patterns.js";
import { jsConstant } from "./statements.js";

const LEXER_TEMPLATES: readonly TemplateName[] = [
  "jison/lexer-rules",
  "jison/lexer-steps",
  "jison/lexer-plain",
  "jison/lexer",
];

/** Jison substitutes in the text, so in strings and comments too. */
function translated(code: Span, terminals: ReadonlyMap<string, number>): Text {
  const edits: Edit[] = [];
  const written = textOf(code);
  const edit = (offset: number, length: number, replacement: string): void => {
    edits.push({ start: code.start + offset, end: code.start + offset + length, replacement });
  };
  const rest = written.replace(/return '([^']+)'/g, (whole, name: string, offset: number) => {
    const token = terminals.get(name);
    if (!token) return whole;
    edit(offset + "return ".length, name.length + 2, String(token));
    return " ".repeat(whole.length);
  });
  for (const { 0: name, index } of rest.matchAll(/\byy(?:text|leng|lineno|lloc)\b/g))
    edit(index, name.length, `yy_.${name}`);
  return applyEdits(code, edits);
}

function caseOf({ action }: JisonRule, index: number, terminals: ReadonlyMap<string, number>): Text {
  if (!action) return [`case ${index}:console.log(yy_.yytext);\n`];
  const returns = /^\s*return (?:'[^'\\\n]+'|"[^"\\\n]+")\s*;?\s*$/.test(textOf(action));
  return text`case ${index}:${translated(action, terminals)}\n${returns ? "" : "break;\n"}`;
}

function mentions({ rules, actionInclude, moduleInclude }: JisonLexer, pattern: RegExp): boolean {
  const code = [...actionInclude, ...rules.map(({ action }) => action), moduleInclude];
  return code.some((span) => span && pattern.test(textOf(span)));
}

function actionsOf(lexer: JisonLexer, terminals: ReadonlyMap<string, number>): Text {
  const include = lexer.actionInclude.flatMap((code) => translated(code, new Map()));
  const cases = lexer.rules.flatMap((rule, index) => caseOf(rule, index, terminals));
  const usesLocals = mentions(lexer, /\$avoiding_name_collisions|YY_?STA|\byy_[01]\b/);
  const [rule, start] = usesLocals ? ["$avoiding_name_collisions", "YY_START"] : ["yy_0", "yy_1"];
  return text`function (yy, yy_, ${rule}, ${start}) {${include}
${usesLocals ? "var YYSTATE = YY_START;\n" : ""}switch (${rule}) {
${cases}}
}`;
}

/** The user's code may read any field, so none is left out. */
function keepAllFields(writer: ModuleWriter): void {
  const fragments = LEXER_TEMPLATES.flatMap((name) => TEMPLATES[name].declarations.flatMap((each) => each.fragments));
  writer.keep({ names: [], members: fragments.flatMap(({ serves }) => serves) });
}

/** The option may be turned on at run time, but changes little where no action rejects a match. */
function mayBacktrack(lexer: JisonLexer): boolean {
  return !!lexer.options.backtrack_lexer || mentions(lexer, /\.\s*reject\s*\(\s*\)|backtrack_lexer/);
}

function plainMatching(rules: readonly JisonRule[]): Text {
  const regexes = rules.map((rule) => [regexLiteral(rule.regex.source, rule.regex.flags, rule)]);
  return text`lexer.rules = [${joinTexts(regexes, ", ")}];
lexer.next = yyplainNext;
lexer.test_match = yyplainMatch;
lexer.reject = yyplainReject;
`;
}

/** Offers the lexer's runtime and tables, and gives the statement that declares `lexer`. */
export function offerLexer(writer: ModuleWriter, lexer: JisonLexer, terminals: ReadonlyMap<string, number>): Text {
  const { rules, options, conditions, moduleInclude } = lexer;
  const facts = rules.map(patternFacts);
  const isFast = !mayBacktrack(lexer) && facts.every((each) => each !== undefined);
  const written = isFast ? rules.map((rule, index) => writtenRule(rule, facts[index])) : [];
  writer.offerTemplates(LEXER_TEMPLATES);
  keepAllFields(writer);
  writer.offer({
    yypatterns: () => jsConstant(text`[${joinTexts(written, ",")}]`),
    yyconditions: () => jsConstant(JSON.stringify(Object.fromEntries(conditions))),
  });
  return text`var lexer = (function () {
var lexer = yymakeLexer(yypatterns, yyconditions, ${JSON.stringify(options)}, ${actionsOf(lexer, terminals)});
${isFast ? "" : plainMatching(rules)}${moduleInclude ? text`${moduleInclude}\n;` : ""}return lexer;
})();`;
}
