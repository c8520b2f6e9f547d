/** The scanner's sections of a module, whether or not it also has a parser. */
import type { Scanner } from "../../scanner/build-scanner.js";
import { DEAD, type Dfa } from "../../scanner/dfa.js";
import { defaultRuleOf, type ScannerSpec } from "../../scanner/spec.js";
import { constant, constantObject, objectType, switchOn, table, typedNames } from "../layout.js";
import { procedure, typeAlias, variable, type Statement } from "../statements.js";
import type { ModuleWriter } from "../writer.js";
import { readAheadOf, type ScannerPlan } from "./plan.js";

export function offerConditions(writer: ModuleWriter, { spec }: Scanner): void {
  const members = spec.conditions.map(({ name }, id) => [name, id] as const);
  writer.offer({ yyCondition: () => constantObject(members, "The scanner's start conditions.") });
}

function contextStart({ splits }: Scanner): Statement {
  const cases = [...splits].map(([rule, split]) => {
    if (split.kind === "search")
      return `case ${rule}: return yyfindContext(yy, yyfrom, ${split.headState}, ${split.reversedTailState});`;
    return `case ${rule}: return ${split.kind === "head" ? "yyfrom +" : "yy.at -"} ${split.length};`;
  });
  return procedure({ yy: "YYScanner", yyrule: "number", yyfrom: "number" }, "number", [
    ...switchOn("yyrule", cases),
    "return yy.at;",
  ]);
}

function endRulesOf({ conditions, endRules }: ScannerSpec): number[] {
  const rules = conditions.map(() => 0);
  for (const rule of endRules) for (const condition of rule.conditions) rules[condition] = rule.number;
  return rules;
}

function automatonTables({ alphabet, accepts, runnersUp, next }: Dfa): Record<string, () => Statement> {
  const indexOf = (codePoint: number): number => alphabet.bounds.findLastIndex((bound) => bound <= codePoint);
  const count = accepts.length;
  // The last is for `YY_NOT_ASCII`, whose class has only dead cells.
  const byteClasses = [...Array.from({ length: 128 }, (_, byte) => alphabet.classes[indexOf(byte)]), alphabet.size];
  return {
    yyasciiClass: () => table(byteClasses),
    yycolumnOfByte: () => table(byteClasses.map((each) => each * count)),
    yywideBound: () => table(alphabet.bounds.slice(indexOf(128))),
    yywideClass: () => table(alphabet.classes.slice(indexOf(128))),
    YY_SCAN_STATES: () => constant(count),
    // Class by class, most neighbours are equal, which the encoding makes short.
    yynextState: () =>
      table(
        Int32Array.from({ length: next.length + count }, (_, cell) =>
          cell < next.length ? next[(cell % count) * alphabet.size + Math.floor(cell / count)] : DEAD,
        ),
      ),
    yyacceptedRule: () => table(accepts),
    yyrunnersUp: () => table([...runnersUp.flat(), 0]),
    yyrunnersUpAt: () => {
      let total = 0;
      return table([0, ...runnersUp.map(({ length }) => (total += length))]);
    },
  };
}

/** The tables and the runtime, whose loop holds the actions. `yydecode` must be offered too. */
export function offerScanner(writer: ModuleWriter, plan: ScannerPlan): void {
  const { scanner, topLevel } = plan;
  const { spec } = scanner;
  writer.offer({
    YY_CONDITIONS: () => constant(spec.conditions.length),
    YY_DEFAULT_RULE: () => constant(defaultRuleOf(spec)),
    // A character past Latin-1 could have the code of a named token.
    YY_LAST_CHARACTER: () => constant(plan.tokens === "own" ? 0xff : 0x10ffff),
    YY_PLAIN_CODES: () => constant(plan.tokens === "raw" ? 0 : 256),
    YY_READ_AHEAD: () => constant(readAheadOf(plan)),
    YY_RESUMES: () => variable(String(!plan.code?.hasEntryCode), { type: "boolean" }),
    yystartState: () => table(scanner.startStates),
    yyendRule: () => table(endRulesOf(spec)),
    ...automatonTables(scanner.dfa),
    YYExtra: () => typeAlias(spec.options.extraType ? [spec.options.extraType] : "any"),
    YYLexArguments: () => typeAlias(objectType(typedNames(plan.lexParameters))),
  });
  writer.offerTemplates([
    "scanner/window",
    "scanner/buffer",
    "scanner/buffers",
    "scanner/classes",
    "scanner/emit",
    "scanner/faults",
    "scanner/foreign",
    "scanner/match",
    "scanner/pause",
    "scanner/reject",
    "scanner/scan",
    "scanner/scanner",
    "scanner/shown",
    "scanner/steering",
    "scanner/tokens",
    "scanner/current",
    "scanner/pairing",
    "scanner/stream-text",
    "scanner/waiting",
    "scanner/parse-stream",
  ]);
  const map = `${topLevel.declared.has("Map") ? "globalThis." : ""}Map<number, string>`;
  writer.offer({
    yytokenTypes: () => procedure({}, "Map<number, string>", [`return new ${map}(${plan.typeEntries});`]),
    yycontextStart: () => contextStart(scanner),
  });
}
