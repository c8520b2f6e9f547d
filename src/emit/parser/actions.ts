/** The functions that hold the user's actions and hooks. */
import type { HookCase } from "../../code/model.js";
import { ruleText, type RuleId } from "../../grammar/model.js";
import { comment } from "../../source/literals.js";
import { baseName } from "../../source/source-file.js";
import { plainText, text, type Text } from "../../source/text.js";
import { indented, switchCase, switchOn } from "../layout.js";
import { procedure, type Statement } from "../statements.js";
import type { ModuleWriter } from "../writer.js";
import type { ParserPlan } from "./plan.js";

/** Characters of code in one function. V8 does not optimise past 60 KB of bytecode, and is slow well before that. */
const LARGEST_GROUP = 11_000;
/** Small functions are optimised sooner, until there are so many that each is seldom called. */
const SMALLEST_GROUP = 2_000;
const BEST_GROUP_COUNT = 32;

const STACK = { yyvalues: "unknown[]", yybase: "number" };
const ACTION = { yy: "YYParser", yyrule: "number", ...STACK };
const HOOK = { yy: "YYParser", yysymbol: "number", yyvalue: "unknown", yylocation: "YYLocation | undefined" };

/** The cases of one function, by rule. */
export type ActionGroup = ReadonlyMap<RuleId, readonly Text[]>;

function groupSizeFor(total: number): number {
  if (total <= LARGEST_GROUP) return LARGEST_GROUP;
  return Math.min(LARGEST_GROUP, Math.max(SMALLEST_GROUP, total / BEST_GROUP_COUNT));
}

export function groupActions({ grammar, settings, code }: ParserPlan): ActionGroup[] {
  const cases = [...code.actions].map(([id, action]) => {
    const lines = switchCase([id], action);
    return { rule: grammar.rules[id], lines, size: plainText(lines.flat()).length };
  });
  const groupSize = groupSizeFor(cases.reduce((sum, { size }) => sum + size, 0));
  const groups = [new Map<RuleId, Text[]>()];
  let room = groupSize;
  for (const { rule, lines, size } of cases) {
    const { source, start } = rule.span;
    const place = settings.hasLineComments ? `  (${baseName(source.name)}:${source.lineOf(start)})` : "";
    if (size > room && room < groupSize) {
      groups.push(new Map());
      room = groupSize;
    }
    groups[groups.length - 1].set(rule.id, [[comment(ruleText(grammar, rule) + place)], ...lines]);
    room -= size;
  }
  return groups;
}

function actionFunction(subject: string, cases: readonly (Text | string)[]): Statement {
  return procedure(ACTION, "YYOutcome", [...switchOn(subject, cases), "return YY_GO_ON;"]);
}

function ruleActions(groups: readonly ActionGroup[]): Record<string, () => Statement> {
  const functions = groups.map((group) => (): Statement => actionFunction("yyrule", [...group.values()].flat()));
  if (groups.length === 1) return { yyruleAction: functions[0] };
  const calls = groups.map((_, index) => `case ${index + 1}: return yyact${index + 1}(yy, yyrule, yyvalues, yybase);`);
  return {
    ...Object.fromEntries(functions.map((describe, index) => [`yyact${index + 1}`, describe])),
    yyruleAction: () => actionFunction("yyruleActs[yyrule]", calls),
  };
}

function hookSwitch(cases: readonly HookCase[]): (Text | string)[] {
  return switchOn(
    "yysymbol",
    cases.flatMap((each) => switchCase(each.symbols, each)),
  );
}

function mergeFunction({ grammar, code }: ParserPlan): Statement {
  const cases = grammar.rules.flatMap(({ id, lhs, merge }): Text[] => {
    if (!merge) return [];
    const type = plainText(code.types.of(grammar.symbols[lhs].tag));
    const call = `${merge.text}(yyfirst as ${type}, yysecond as ${type}) satisfies ${type}`;
    return [text`case ${id}: return ${{ text: call, origin: merge.span }};`];
  });
  const parameters = { yyrule: "number", yyfirst: "unknown", yysecond: "unknown" };
  return procedure(parameters, "unknown", [...switchOn("yyrule", cases), "return yyfirst;"]);
}

export function offerActions(writer: ModuleWriter, plan: ParserPlan, groups: readonly ActionGroup[]): void {
  const { initialActions, destructors, printers, inserts } = plan.code;
  const initial = initialActions.flatMap(({ statements }) => ["{", ...indented(statements), "}"]);
  writer.offer({
    ...ruleActions(groups),
    yyruleMerge: () => mergeFunction(plan),
    yyinitialAction: () => procedure({ yy: "YYParser", ...STACK }, "YYOutcome", [...initial, "return YY_GO_ON;"]),
    yydestructor: () => procedure(HOOK, "void", hookSwitch(destructors)),
    yyprinter: () =>
      procedure({ ...HOOK, yystream: "{ write(text: unknown): void }" }, "unknown", [
        ...hookSwitch(printers),
        "return undefined;",
      ]),
    yyinsertedValue: () =>
      procedure({ yy: "YYParser", yysymbol: "number" }, "unknown", [
        "let yyvalue: unknown;",
        ...hookSwitch(inserts),
        "return yyvalue;",
      ]),
  });
}
