/**
 * A scanner for a parser whose code is dropped must still return tokens. Of actions in C, C++ or Java this keeps the
 * plain statements that return a token or switch the start condition, and says where that may not be all they do.
 */
import type { ScannerRule, ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { SourceFile, textOf } from "../../source/source-file.js";
import type { Code } from "../../syntax/tree.js";

const NOT_CODE = /("(?:[^"\\\n]|\\.)*")|('(?:[^'\\\n]|\\.)+')|\/\*[^]*?\*\/|\/\/.*/g;
const EFFECT =
  /\breturn\b([^;]*)|\b(BEGIN|yy_push_state)\b[\s(]*(\w+)|\b(yy_pop_state|yymore|yyterminate)\b|\byyless\s*\(([^;]*)\)/g;
const BRANCH = /\b(?:if|switch|while|for|goto|catch)\b|\?/;
const UNFOLLOWED = /\b(?:input|yyinput|unput|REJECT)\b/;

/** The TypeScript for one effect, or nothing if it cannot be followed. */
function restate(
  [, returned, switcher, condition, call, kept]: RegExpMatchArray,
  spec: ScannerSpec,
  isToken: (name: string) => boolean,
): string | undefined {
  if (call) return `${call}();`;
  if (kept !== undefined) return /^\s*(?:yyleng\s*-\s*)?\d+\s*$/.test(kept) ? `yyless(${kept});` : undefined;
  if (switcher)
    return condition === "0" || spec.conditions.some(({ name }) => name === condition)
      ? `${switcher}(${condition});`
      : undefined;
  const token = returned
    .trim()
    .replace(/^\(\s*(.+?)\s*\)$/, "$1")
    .replace(/^(?:\w+(?:::|\.))+(?:make_)?(\w+)(?:\(.*\))?$/s, "$1");
  if (/^(?:\*\s*yytext|yytext\s*\[\s*0\s*\])$/.test(token)) return "return yytext[0]!;";
  return /^(?:'(?:[^\\]|\\[\\'"fnrt])'|\d+)$/.test(token) || isToken(token) ? `return ${token};` : undefined;
}

export function withForeignActionsRestated(
  spec: ScannerSpec,
  isToken: (name: string) => boolean,
  diagnostics: Diagnostics,
): ScannerSpec {
  const restated = new Map<Code, Code>();
  const restateAction = ({ action, span }: ScannerRule): Code => {
    // A character literal may itself be a `;` or a `?`, so those are hidden while the statements are found.
    const characters: string[] = [];
    const code = textOf(action.span).replace(NOT_CODE, (_, string?: string, character?: string) =>
      character ? `'${characters.push(character) - 1}'` : string ? '""' : " ",
    );
    const restore = (part: string): string =>
      part && part.replace(/'(\d+)'/g, (_, index: string) => characters[Number(index)]);
    const effects = [...code.matchAll(EFFECT)].map((match) =>
      restate(match.map(restore) as RegExpMatchArray, spec, isToken),
    );
    const statements = effects.filter((effect) => effect !== undefined);
    const lastReturn = statements.findLast((statement) => statement.startsWith("return"));
    if (statements.length < effects.length || UNFOLLOWED.test(code) || (effects.length > 0 && BRANCH.test(code))) {
      diagnostics.warn(
        "other",
        span,
        `without its code, this rule is taken to ${lastReturn?.slice(0, -1) ?? "return nothing"}`,
        { help: "rewrite the scanner's actions in TypeScript" },
      );
    }
    const text = [...statements.filter((statement) => !statement.startsWith("return")), lastReturn ?? ""].join(" ");
    // The statements stay on their line, so that diagnostics about them point there.
    const padding = "\n".repeat(span.source.lineOf(span.start) - 1);
    return {
      span: new SourceFile(span.source.name, padding + text).span(padding.length, padding.length + text.length),
      references: [],
      bareBegins: [],
    };
  };
  const convert = (rule: ScannerRule): ScannerRule => {
    if (!restated.has(rule.action)) restated.set(rule.action, restateAction(rule));
    return { ...rule, action: restated.get(rule.action)! };
  };
  return {
    ...spec,
    rules: spec.rules.map(convert),
    endRules: spec.endRules.map(convert),
    blocks: [],
    entryCode: [],
    options: { ...spec.options, extraType: undefined },
  };
}
