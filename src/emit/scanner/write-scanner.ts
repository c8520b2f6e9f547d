/** The scanner's sections of a module, whether or not it also has a parser. */
import type { Scanner } from "../../scanner/build-scanner.js";
import { defaultRuleOf } from "../../scanner/spec.js";
import { textOf } from "../../source/source-file.js";
import type { Names } from "../../code/names.js";
import type { Parameter } from "../../code/parameters.js";
import { baseName } from "../plan.js";
import { comment, joinTexts, text, wrapList, type Text } from "../../source/text.js";
import type { PublicName } from "../write-exports.js";
import { writeTable } from "../write-tables.js";
import { propertyKey } from "../write-tokens.js";
import type { ModuleWriter } from "../writer.js";
import { directMatcher, MOST_DIRECT_STATES, type OutcomeOf } from "./direct-code.js";
import type { ScannerCode } from "../../code/scanner/scanner-code.js";
import { SCANNER_NEEDS } from "../../code/scanner/scanner-names.js";

export interface ScannerPlan {
  readonly scanner: Scanner;
  /** Absent where `lex()` returns rule numbers. */
  readonly code?: ScannerCode;
  readonly names?: Names;
  readonly lexParameters: readonly Parameter[];
  readonly isAlone: boolean;
  /** Whether a parser must take its tokens by name. */
  readonly isByName: boolean;
  /** Whether a token without a value gets its text as one. */
  readonly hasTextValues: boolean;
  readonly hasLineComments: boolean;
  readonly hasRawTokens?: boolean;
  /** An expression for the map from codes to the `type`s that iterating gives. */
  readonly tokenTypes: string;
  /** For the benchmark that chooses between them. */
  readonly engine?: "code" | "tables";
}

export const SCANNER_EXPORTS: readonly PublicName[] = [
  { local: "yycreateLexer", name: "createLexer" },
  { local: "yyCondition", name: "Condition" },
  { local: "YYScanner", name: "Scanner", isType: true },
  { local: "YYScannedToken", name: "ScannedToken", isType: true },
];

export function writeConditions(writer: ModuleWriter, { spec }: Scanner): void {
  const members = spec.conditions.map(({ name }, id) => `${propertyKey(name)}: ${id}`);
  writer.variable("yyCondition", `${writer.hold(wrapList("{ ", members, " }"))} as const`, {
    doc: "The scanner's start conditions.",
  });
}

function featuresOf({
  scanner,
  code,
  names,
  isAlone,
  isByName,
  hasTextValues,
  lexParameters,
  engine,
  hasRawTokens,
}: ScannerPlan): Record<string, boolean> {
  const { spec, splits, hasAnchors, canOverrun, dfa } = scanner;
  const needs = Object.fromEntries(SCANNER_NEEDS.map((need) => [need, code?.scannerNames.needs.has(need) ?? false]));
  const echo = needs.echo || (code !== undefined && spec.options.echoesUnmatched);
  const ownLineno = needs.setsLineno && !spec.options.countsLines;
  const endRules = code !== undefined && spec.endRules.length > 0;
  const wraps = spec.options.wraps && names?.scope.declared.has("yywrap") === true;
  const hasEmptyHead = spec.rules.some(({ pattern }) => pattern!.tail && pattern!.head.shortest === 0);
  return {
    ...needs,
    alone: isAlone,
    anchors: hasAnchors,
    byName: isByName,
    canStall: needs.less || needs.unput || hasEmptyHead || (endRules && spec.conditions.length > 1),
    context: splits.size > 0,
    contextSearch: [...splits.values()].some(({ kind }) => kind === "search"),
    countedLineno: needs.lineno && !ownLineno,
    // `yywrap` goes on with another text by `yyrestart`, which must know whose.
    currentScanner: needs.currentScanner || wraps,
    directCode: engine ? engine === "code" : dfa.accepts.length <= MOST_DIRECT_STATES,
    echo,
    endRules,
    extra: needs.extra || (code !== undefined && spec.options.extraType !== undefined),
    lexParams: lexParameters.length > 0,
    lineStarts: hasAnchors || needs.setsLineStart,
    output: echo && !names?.scope.declared.has("yyout"),
    overruns: canOverrun,
    ownLineno,
    rawTokens: hasRawTokens === true,
    restarts: needs.restarts || !isAlone,
    ruleNumbers: code === undefined,
    textValues: hasTextValues,
    wraps,
  };
}

function actionSwitch({ scanner: { spec }, hasLineComments }: ScannerPlan, code: ScannerCode): Text {
  const cases = code.cases.flatMap(({ rules, statements, endsInReturn }): Text[] => [
    ...rules.map(({ span }) => [
      comment(
        `Rule ${textOf(span)}${hasLineComments ? `  (${baseName(span.source.name)}:${span.source.lineOf(span.start)})` : ""}`,
      ),
    ]),
    [`${rules.map(({ number }) => `case ${number}:`).join(" ")} {`],
    ...[...statements, ...(endsInReturn ? [] : [["break;"]])].map((statement) => text`  ${statement}`),
    ["}"],
  ]);
  const unmatched = spec.options.echoesUnmatched ? ["  yy.echo();", "  break;"] : ["  return YY_UNMATCHED;"];
  const lines = [
    ...cases,
    ...[`case ${defaultRuleOf(spec)}:`, ...unmatched, "case 0:", "  return 0;"].map((line) => [line]),
  ];
  return joinTexts(["switch (yyrule) {", ...lines.map((line) => text`  ${line}`), "}"], "\n    ");
}

/** A match can end on the spot only where nothing has to look at it afterwards. */
function outcomesOf({ scanner, code }: ScannerPlan, features: Readonly<Record<string, boolean>>): OutcomeOf {
  const cases = new Map(code?.cases.flatMap((each) => each.rules.map(({ number }) => [number, each])));
  return (rule) => {
    if (features.lineStarts || scanner.splits.has(rule)) return undefined;
    return !code ? rule : cases.has(rule) ? cases.get(rule)!.onlyToken : "skip";
  };
}

function writeContextStart(writer: ModuleWriter, { splits }: Scanner): void {
  const cases = [...splits].map(([rule, split]) => {
    const start =
      split.kind === "search"
        ? `yyfindContext(yy, from, ${split.headState}, ${split.reversedTailState})`
        : split.kind === "head"
          ? `from + ${split.length}`
          : `yy.at - ${split.length}`;
    return `  case ${rule}: return ${start};`;
  });
  const parameters = { yy: "YYScanner", rule: "number", from: "number" };
  writer.function({
    name: "yycontextStart",
    parameters,
    returns: "number",
    body: ["switch (rule) {", ...cases, "}", "return yy.at;"],
  });
}

function writeClassTables(writer: ModuleWriter, { dfa: { alphabet } }: Scanner): void {
  const indexOf = (codePoint: number): number => alphabet.bounds.findLastIndex((bound) => bound <= codePoint);
  writeTable(
    writer,
    "yyasciiClass",
    Array.from({ length: 128 }, (_, codePoint) => alphabet.classes[indexOf(codePoint)]),
  );
  writeTable(writer, "yywideBound", alphabet.bounds.slice(indexOf(128)));
  writeTable(writer, "yywideClass", alphabet.classes.slice(indexOf(128)));
}

function writeStateTables(writer: ModuleWriter, { dfa: { alphabet, accepts, next } }: Scanner): void {
  const count = accepts.length;
  writer.variable("YY_SCAN_STATES", String(count));
  // Class by class, most neighbours are equal, which the encoding makes short.
  writeTable(
    writer,
    "yynextState",
    Int32Array.from(
      { length: next.length },
      (_, cell) => next[(cell % count) * alphabet.size + Math.floor(cell / count)],
    ),
  );
  writeTable(writer, "yyacceptedRule", accepts);
}

/** The tables, the runtime and the actions. `yydecode` must be in the module too. */
export function writeScannerEngine(writer: ModuleWriter, plan: ScannerPlan, lexParameters: string): void {
  const { scanner, code } = plan;
  const { spec } = scanner;
  const features = featuresOf(plan);
  const direct = features.directCode ? directMatcher(scanner, outcomesOf(plan, features)) : undefined;
  const needsStates = !direct || features.overruns || features.contextSearch;
  const needsClasses = needsStates || direct.usesClasses;
  const passed = plan.lexParameters.filter(({ name }) => code?.usedParameters.has(name));
  const unused = plan.lexParameters.filter((each) => !passed.includes(each)).map(({ name }) => `void ${name};`);
  const slots = {
    lexParameters,
    lexArguments: writer.hold(passed.map(({ name }) => `, ${name}`).join("")),
    scanParameters: writer.hold(passed.flatMap(({ name, type }) => text`, ${name}: ${type}`)),
    entry: writer.hold(joinTexts(code?.entry ?? [], "\n  ")),
    match: writer.hold(direct?.lines.join("\n      ") ?? ""),
    actions: code ? writer.hold(actionSwitch(plan, code)) : "",
    unusedParameters: writer.hold(joinTexts(unused, " ")),
  };

  writer.variable("YY_CONDITIONS", String(spec.conditions.length));
  writer.variable("YY_DEFAULT_RULE", String(defaultRuleOf(spec)));
  writeTable(writer, "yystartState", scanner.startStates);
  if (features.endRules) {
    const endRules = spec.conditions.map(() => 0);
    for (const { number, conditions } of spec.endRules)
      for (const condition of conditions) endRules[condition] = number;
    writeTable(writer, "yyendRule", endRules);
  }
  if (needsClasses) writeClassTables(writer, scanner);
  if (needsStates) writeStateTables(writer, scanner);
  if (features.extra) writer.typeAlias("YYExtra", spec.options.extraType ? [spec.options.extraType] : "any");

  const templates = {
    buffer: features.unput,
    classes: needsClasses,
    match: needsStates,
    scan: true,
    scanner: true,
    support: true,
  };
  for (const [name, isWanted] of Object.entries(templates))
    if (isWanted) writer.template(`scanner/${name}`, { ...features, skips: direct?.skips ?? false }, slots);
  if (!features.lexParams) {
    const types = plan.names?.scope.declared.has("Map")
      ? plan.tokenTypes.replace("new Map", "new globalThis.Map")
      : plan.tokenTypes;
    writer.function({
      name: "yytokenTypes",
      parameters: {},
      returns: "Map<number, string>",
      body: [`return ${types};`],
    });
  }
  if (features.context) writeContextStart(writer, scanner);
}
