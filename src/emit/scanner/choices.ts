/** Which parts of the runtime a scanner gets, and the text for the slots of its loop. */
import type { ScannerCode } from "../../code/model.js";
import type { ScannerChoices, ScannerMarks } from "../../embedded/runtime.js";
import { defaultRuleOf, type ScannerRule } from "../../scanner/spec.js";
import { comment } from "../../source/literals.js";
import { baseName, textOf } from "../../source/source-file.js";
import { joinTexts, type Text } from "../../source/text.js";
import { callsWrap, isSteered } from "../code-mentions.js";
import { indented, parameterList, switchCase, switchOn } from "../layout.js";
import type { RuntimeSettings } from "../link/runtime.js";
import { directMatcher, MOST_DIRECT_STATES, type OutcomeOf } from "./direct-code.js";
import { readAheadOf, type ScannerPlan } from "./plan.js";

const INPUT_CHANGES = [
  "yypushBack",
  "yyswitchBuffer",
  "yyswitchAfresh",
  "yyscanString",
  "yyscanStringAfresh",
  "yypushBuffer",
  "yypopBuffer",
  "yydeleteBuffer",
];

function marksOf({ scanner, code, topLevel, mentioned, tokens, streams, engine }: ScannerPlan): ScannerMarks {
  const { spec, splits, canOverrun, dfa } = scanner;
  const endRules = code !== undefined && spec.endRules.length > 0;
  const currentScanner = isSteered(topLevel, code, mentioned);
  const goesBack = mentioned.has("yygiveBack") || mentioned.has("yypushBack");
  const hasEmptyHead = spec.rules.some(({ pattern }) => pattern!.tail && pattern!.head.shortest === 0);
  const emits = mentioned.has("yyemitToken") || mentioned.has("yyemitWithText");
  return {
    canStall: goesBack || hasEmptyHead || (endRules && spec.conditions.length > 1),
    context: splits.size > 0,
    currentScanner,
    emits,
    endRules,
    more: mentioned.has("yykeepText"),
    overruns: canOverrun,
    paired: currentScanner && (tokens === "grammar" || tokens === "raw"),
    setsLocation: mentioned.has(".yylloc"),
    rejects: mentioned.has("yyreject"),
    showsPast: emits || INPUT_CHANGES.some((name) => mentioned.has(name)),
    streams,
    tables: engine ? engine === "tables" : dfa.accepts.length > MOST_DIRECT_STATES,
    wraps: callsWrap(topLevel, code),
  };
}

function choicesOf(
  { scanner, code, mentioned, tokens, hasTextValues }: ScannerPlan,
  marks: ScannerMarks,
): ScannerChoices {
  const isAlone = tokens === "declared" || tokens === "own";
  return {
    yyfirstState: scanner.hasAnchors ? "yystateOfConditionAndLine" : "yystateOfCondition",
    yyscannerRunning: isAlone ? "yyscannerInLex" : "yyscannerInLexOrRead",
    yyactiveScanner: isAlone ? "yyscannerInLex" : "yyscannerInLexOrParse",
    yytypeOf: !code
      ? "yytypeOfRule"
      : isAlone && (mentioned.has("yycodeOfText") || marks.emits)
        ? "yytypeOfOwnCode"
        : "yytypeOfCode",
    yycodeOfText: isAlone ? "yycodeOfOwnText" : tokens === "raw" ? "yycodeOfName" : "yycodeOfCharacterOrName",
    yyscanInScope: marks.paired ? "yyscanForParser" : marks.currentScanner ? "yyscanAsCurrent" : "yyscan",
    yytextOf: marks.showsPast ? "yyshownText" : "yymatchedText",
    yylengthOf: marks.showsPast ? "yyshownLength" : "yymatchedLength",
    yyretakesMatch: marks.more || marks.canStall ? "yywidenAndUndo" : "yywidenWindow",
    yyfault: isAlone ? "yysyntaxErrorAt" : "yyparseErrorAt",
    yyscanOn: marks.streams ? "yyscanStream" : marks.emits ? "yyscanFromPause" : "yyscanInScope",
    yyscanInTurn: marks.emits ? "yyscanEmitting" : "yyscanOn",
    yynextToken: hasTextValues ? "yyscanWithText" : "yyscanInTurn",
  };
}

const USER_INIT = "if (!yy.hasBegun) {\n    yy.hasBegun = true;\n    YY_USER_INIT();\n  }";

function actionSwitch({ scanner: { spec }, hasLineComments }: ScannerPlan, code: ScannerCode): Text {
  const heading = ({ span }: ScannerRule): string =>
    comment(
      `Rule ${textOf(span)}${hasLineComments ? `  (${baseName(span.source.name)}:${span.source.lineOf(span.start)})` : ""}`,
    );
  const cases = code.cases.flatMap((each) => [
    ...each.rules.map(heading),
    ...switchCase(
      each.rules.map(({ number }) => number),
      each,
    ),
  ]);
  const unmatched = indented(spec.options.echoesUnmatched ? [code.echo, "break;"] : ["return YY_UNMATCHED;"]);
  const hook = code.hooks.action ? [`if (yyrule !== 0 && yyrule <= ${defaultRuleOf(spec)}) YY_USER_ACTION();`] : [];
  return joinTexts(
    [
      ...hook,
      ...switchOn("yyrule", [...cases, `case ${defaultRuleOf(spec)}:`, ...unmatched, "case 0:", "  return 0;"]),
    ],
    "\n    ",
  );
}

/** A match can end on the spot only where nothing has to look at it afterwards. */
function outcomesOf(plan: ScannerPlan): OutcomeOf {
  const { scanner, code, mentioned, streams } = plan;
  const isWatched = code?.hooks.action === true || (streams && readAheadOf(plan) > 0);
  const cases = new Map(code?.cases.flatMap((each) => each.rules.map(({ number }) => [number, each])));
  const tracksLines = scanner.hasAnchors || mentioned.has(".isAtLineStart");
  return (rule) => {
    if (tracksLines || isWatched || scanner.splits.has(rule)) return undefined;
    return !code ? rule : cases.has(rule) ? cases.get(rule)!.onlyToken : "skip";
  };
}

export function scannerRuntime(plan: ScannerPlan): RuntimeSettings {
  const { scanner, code, lexParameters } = plan;
  const marks = marksOf(plan);
  const direct = marks.tables ? undefined : directMatcher(scanner, outcomesOf(plan), plan.streams);
  const names = lexParameters.map(({ name }) => name).join(", ");
  const slots = {
    lexParameters: parameterList(lexParameters),
    keepLexArguments: [names && `this.lexArguments = { ${names} };`],
    entry: joinTexts(
      [...(direct?.entry ?? []), ...(code?.hooks.init ? [USER_INIT] : []), ...(code?.entry ?? [])],
      "\n  ",
    ),
    label: [direct?.skips || plan.mentioned.has("yynextMatch") ? "yynextMatch:" : ""],
    match: [direct?.lines.join("\n      ") ?? ""],
    actions: code ? actionSwitch(plan, code) : ["return yyrule;"],
  };
  return { marks, choices: choicesOf(plan, marks), slots };
}
