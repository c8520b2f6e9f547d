/** Which parts of the runtime a parser gets, where the templates offer several. */
import type { ParserChoices, ParserMarks } from "../../embedded/runtime.js";
import type { Settings } from "../../grammar/settings.js";
import { inputTokens } from "../../grammar/tokens.js";
import { joinTexts, text } from "../../source/text.js";
import { isSteered, usesRunningParser } from "../code-mentions.js";
import { parameterList } from "../layout.js";
import type { RuntimeSettings } from "../link/runtime.js";
import { completionSlots } from "./completion.js";
import type { ParserPlan } from "./plan.js";

function marksOf({ grammar, settings, code, mentioned, traits, tables }: ParserPlan): ParserMarks {
  return {
    ...traits,
    actions: code.actions.size > 0 || traits.tree,
    classicTrace: settings.hasTrace && code.topLevel.declared.has("yytrace"),
    defaultMessages: settings.errorStyle === "default",
    lac: settings.checksLookahead,
    predicates: grammar.rules.some(({ action }) => action?.isPredicate),
    push: settings.hasPush,
    repair: settings.recovery === "repair",
    resynchronizes: settings.recovery !== "error",
    returns: mentioned.has("yyreturn"),
    scanner: code.scanner !== undefined,
    severalStarts: grammar.starts.length > 1,
    sharedRows: tables.sharedRows !== undefined,
    trace: settings.hasTrace,
    values: settings.actions !== "none" || settings.hasTrace || traits.locations,
  };
}

function messageOf({ errorStyle, recovery, checksLookahead }: Settings): ParserChoices["yymessageOf"] {
  if (errorStyle === "default") return recovery === "repair" ? "yyrepairMessage" : "yydefaultMessage";
  if (errorStyle === "simple" || errorStyle === "custom") return "yysimpleMessage";
  return checksLookahead ? "yyexactMessage" : "yybisonMessage";
}

function choicesOf({ grammar, settings, code, mentioned, traits }: ParserPlan): ParserChoices {
  const { glr, tree, discards, errorRules, fallback } = traits;
  const queues = settings.recovery !== "error";
  // A recovery that fails pops the stack before it drops the lookahead, and destructors show that.
  const byRules = errorRules || discards ? "yyrecoverByRules" : "yyfail";
  const steered = isSteered(code.topLevel, code.scanner, mentioned);
  const sharesLists = mentioned.has("yysharedParts");
  const takesText = !code.scanner && inputTokens(grammar).some((token) => code.types.needOf(token) === "text");
  return {
    yylexerOf: code.scanner ? "yylexerOfText" : "yyrefuseText",
    yynextCode: steered ? "yycallAnyLexer" : "yycallLexer",
    yywatched: steered ? "yyreadAs" : "yyasGiven",
    yynewNumbers: settings.hasPush ? "yynewWideNumbers" : "yynewNarrowNumbers",
    yyvalueIn: takesText ? "yyvalueOrText" : "yyvalueInLexer",
    yycanShift: !glr && (errorRules || queues || fallback) ? "yycanShiftFromLanding" : "yycanShiftFrom",
    yyplaced: settings.errorStyle === "default" ? "yywithPosition" : "yyasWritten",
    yytokenOf: traits.largeCodes ? "yytokenOfAnyCode" : "yytokenOfSmallCode",
    yyfetch: queues ? "yyfetchFromQueue" : "yyfetchFromLexer",
    yylookaheadName: queues || glr ? "yyheldName" : "yynameInLexer",
    yylookaheadLocation: queues || glr ? "yyheldLocation" : "yylocationInLexer",
    yystackLocation: traits.locations ? "yyspanOnStack" : "yynoLocation",
    yyact: tree ? "yybuildNode" : "yyruleAction",
    yypop: discards ? "yypopAndDiscard" : "yypopSilently",
    yydropLookahead: discards ? "yydiscardLookahead" : "yydropSilently",
    yyexpectedTokens: glr ? "yyshiftableOnAnyStack" : "yyshiftableTokens",
    yymessageOf: messageOf(settings),
    yyreportSyntaxError: settings.errorStyle === "custom" ? "yyreportCustom" : "yyreport",
    yyhandleError: queues ? "yyrecoverByResynchronizing" : byRules,
    yyhandleUnlessStalled: errorRules ? "yyguardedRecovery" : "yyhandleError",
    yyparseOn: glr ? "yydriveOrSplit" : queues && settings.hasPush ? "yydriveOrResynchronize" : "yydrive",
    yyrunFromStart: code.initialActions.length > 0 || settings.hasTrace ? "yystartAndAdvance" : "yyadvance",
    yyrunToEnd: discards ? "yyrunAndCleanUp" : "yyrunFromStart",
    yyrun: steered ? "yyrunWithScanner" : usesRunningParser(mentioned) ? "yyrunAsCurrent" : "yyrunToEnd",
    yyfinish: settings.actions === "none" ? "yyverdictOf" : "yyresultOf",
    yyreadLookahead: fallback ? "yyreadAndDecide" : "yyread",
    yyholdToken: fallback ? "yyholdWithText" : "yyhold",
    yyrecoverAt: fallback ? "yynoteStackAndDecide" : "yynoteStack",
    yyhandle: fallback ? "yyhandleAsWritten" : "yyhandleUnlessStalled",
    yycanShiftExactly: glr ? "yycanShiftAnyWay" : "yycanShift",
    yycanTake: fallback ? "yycanShiftOrFallBack" : "yycanShift",
    yyexpectedNames: fallback ? "yynamesWithFallbacks" : "yynamesOf",
    yyafterInput: fallback ? "yyafterTokenOrFallback" : "yyafterToken",
    yyverdictsAt: fallback ? "yyverdictsInGraph" : "yyverdictsInBlock",
    yysettle: settings.actions === "none" ? "yyputStates" : "yyevaluate",
    yydropLeftovers: code.destructors.length > 0 ? "yydiscardLeftovers" : "yyforgetLeftovers",
    yyfiniteReadings: traits.loopGuard ? "yywithoutDetours" : "yyallReadings",
    yyareMerged: tree ? "yyareUnranked" : "yyshareMerger",
    yyfindShared: sharesLists ? "yyfindSharedEdges" : "yyignoreSharing",
    yyprotectShared: sharesLists ? "yyprotectSharedList" : "yyignoreValue",
    yymerge: tree ? "yyaddAlternative" : "yyruleMerge",
    yymend: settings.recovery === "repair" ? "yyrepair" : "yyreportOnly",
  };
}

function slotsOf({ code, traits }: ParserPlan): RuntimeSettings["slots"] {
  const { parse, lex } = code.parameters;
  const names = parse.map(({ name }) => name).join(", ");
  return {
    parameters: joinTexts(
      parse.map(({ declaration }) => text`${declaration},`),
      " ",
    ),
    keepPushArguments: [names && `yypushed.parser.params = { ${names} };`],
    keepArguments: [names && `yy.params = { ${names} };`],
    classicStatus: [traits.classic ? "| 0 | 1 | 2" : ""],
    scannerOptions: [code.scanner ? "extends YYTextOptions" : ""],
    lexParameters: parameterList(lex),
  };
}

export function parserRuntime(plan: ParserPlan): RuntimeSettings {
  return { marks: marksOf(plan), choices: choicesOf(plan), slots: { ...slotsOf(plan), ...completionSlots(plan) } };
}
