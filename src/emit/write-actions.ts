/** The functions that hold the user's actions and hooks. */
import { ruleText, type RuleId } from "../grammar/model.js";
import { baseName, type ModulePlan } from "./plan.js";
import { comment, plainText, text, type Text } from "../source/text.js";
import type { HookCase, UserCode } from "../code/user-code.js";
import type { ModuleWriter } from "./writer.js";

/** Characters of code in one function. V8 does not optimise past 60 KB of bytecode, and is slow well before that. */
const GROUP_SIZE = 12_000;

const ACTION_PARAMETERS = { yy: "YYParser", yyrule: "number", yyvalues: "unknown[]", yybase: "number" };

interface Case {
  readonly rule: RuleId;
  readonly lines: readonly Text[];
}

export function switchCase(labels: readonly number[], statements: readonly Text[]): Text[] {
  return [
    text`  ${labels.map((label) => `case ${label}:`).join(" ")} {`,
    ...statements.map((statement) => text`    ${statement}`),
    ["    break;"],
    ["  }"],
  ];
}

function groupCases(cases: readonly Case[]): Case[][] {
  const groups: Case[][] = [];
  let room = 0;
  for (const each of cases) {
    const size = plainText(each.lines.slice(1).flat()).length;
    if (size > room) {
      groups.push([]);
      room = GROUP_SIZE;
    }
    groups[groups.length - 1].push(each);
    room -= size;
  }
  return groups;
}

function writeRuleActions(writer: ModuleWriter, { grammar, settings }: ModulePlan, user: UserCode): number[] {
  const cases = [...user.actions].map(([id, { statements }]): Case => {
    const rule = grammar.rules[id];
    const { source, start } = rule.span;
    const place = settings.hasLineComments ? `  (${baseName(source.name)}:${source.lineOf(start)})` : "";
    return { rule: id, lines: [[`  ${comment(ruleText(grammar, rule) + place)}`], ...switchCase([id], statements)] };
  });
  const groups = groupCases(cases);
  groups.forEach((group, index) => {
    const body = ["switch (yyrule) {", ...group.flatMap(({ lines }) => lines), "}", "return YY_GO_ON;"];
    writer.function({
      name: groups.length === 1 ? "yyact" : `yyact${index + 1}`,
      parameters: ACTION_PARAMETERS,
      returns: "YYOutcome",
      body,
    });
  });
  if (groups.length > 1)
    writer.function({
      name: "yyact",
      parameters: ACTION_PARAMETERS,
      returns: "YYOutcome",
      body: [
        "switch (yyruleActs[yyrule]) {",
        ...groups.map((_, index) => `  case ${index + 1}: return yyact${index + 1}(yy, yyrule, yyvalues, yybase);`),
        "}",
        "return YY_GO_ON;",
      ],
    });
  const groupOf = grammar.rules.map(() => 0);
  groups.forEach((group, index) => group.forEach(({ rule }) => (groupOf[rule] = index + 1)));
  return groupOf;
}

function writeInitialAction(writer: ModuleWriter, { initialActions, names }: UserCode): void {
  const body = initialActions.flatMap(({ statements, locals }) => {
    // In the classic protocol, `$$` and `@$` here are the lexer's variables.
    const shared = locals.flatMap(({ name, sigil, isAssigned, isMutated }) => {
      const variable = sigil === "$" ? "yylval" : "yylloc";
      const isShared = names.isClassic && names.freeValues.has(variable) && (isAssigned || isMutated);
      return isShared ? [text`${variable} = ${name} as typeof ${variable};`] : [];
    });
    return ["{", ...[...statements, ...shared].map((statement) => text`  ${statement}`), "}"];
  });
  const { yy, yyvalues, yybase } = ACTION_PARAMETERS;
  writer.function({
    name: "yyinitialAction",
    parameters: { yy, yyvalues, yybase },
    returns: "YYOutcome",
    body: [...body, "return YY_GO_ON;"],
  });
}

function writeHook(writer: ModuleWriter, name: "yydestructor" | "yyprinter", cases: readonly HookCase[]): void {
  const parameters = { yy: "YYParser", yysymbol: "number", yyvalue: "unknown", yylocation: "YYLocation | undefined" };
  writer.function({
    name,
    parameters: name === "yyprinter" ? { ...parameters, yystream: "{ write(text: unknown): void }" } : parameters,
    returns: name === "yyprinter" ? "unknown" : "void",
    body: [
      "switch (yysymbol) {",
      ...cases.flatMap(({ symbols, statements }) => switchCase(symbols, statements)),
      "}",
      ...(name === "yyprinter" ? ["return undefined;"] : []),
    ],
  });
}

function writeMerge(writer: ModuleWriter, { grammar }: ModulePlan, { types }: UserCode): void {
  const cases = grammar.rules.flatMap(({ id, lhs, merge }): Text[] => {
    if (!merge) return [];
    const type = plainText(types.of(grammar.symbols[lhs].tag));
    const call = `${merge.text}(yyfirst as ${type}, yysecond as ${type}) satisfies ${type}`;
    return [text`  case ${id}: return ${{ text: call, origin: merge.span }};`];
  });
  const parameters = { yyrule: "number", yyfirst: "unknown", yysecond: "unknown" };
  writer.function({
    name: "yymerge",
    parameters,
    returns: "unknown",
    body: ["switch (yyrule) {", ...cases, "}", "return yyfirst;"],
  });
}

export function writeInsertedValues(writer: ModuleWriter, cases: readonly HookCase[]): void {
  const body = [
    "let yyvalue: unknown;",
    "switch (yysymbol) {",
    ...cases.flatMap(({ symbols, statements }) => switchCase(symbols, statements)),
    "}",
    "return yyvalue;",
  ];
  writer.function({
    name: "yyinsertedValue",
    parameters: { yy: "YYParser", yysymbol: "number" },
    returns: "unknown",
    body,
  });
}

/** Gives for each rule the number of the function that has its action, or 0. */
export function writeActions(writer: ModuleWriter, plan: ModulePlan, user: UserCode): number[] {
  const groupOf = writeRuleActions(writer, plan, user);
  if (plan.features.merges) writeMerge(writer, plan, user);
  if (plan.features.initialAction) writeInitialAction(writer, user);
  if (plan.features.destructors) writeHook(writer, "yydestructor", user.destructors);
  if (plan.features.printers) writeHook(writer, "yyprinter", user.printers);
  return groupOf;
}
