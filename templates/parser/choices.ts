import { yywithPosition } from "../common/describe.js";
import { oneOf } from "../common/one-of.js";
import { yyevaluate, yyputStates } from "../glr/evaluate.js";
import { yyshiftableOnAnyStack, yyverdictsInBlock } from "../glr/expected.js";
import { yycanShiftAnyWay, yyverdictsInGraph } from "../glr/fallback.js";
import { yydiscardLeftovers, yyforgetLeftovers } from "../glr/leftovers.js";
import { yyallReadings, yyareUnranked, yyshareMerger, yywithoutDetours } from "../glr/readings.js";
import { yyfindSharedEdges, yyignoreSharing, yyignoreValue, yyprotectSharedList } from "../glr/sharing.js";
import { yydriveOrSplit } from "../glr/split.js";
import { yyrepair, yyrepairMessage } from "../repair/repair.js";
import { yydriveOrResynchronize, yyrecoverByResynchronizing, yyreportOnly } from "../repair/resynchronize.js";
import { yyafterToken, yyafterTokenOrFallback } from "../repair/search.js";
import { yyfetchFromQueue, yyheldLocation, yyheldName, yyhold } from "../repair/token-queue.js";
import { yycallAnyLexer, yyreadAs, yyrunWithScanner } from "../scanner/pairing.js";
import { yyrunAsCurrent } from "./current.js";
import { yydiscardLookahead, yypopAndDiscard, yyrunAndCleanUp } from "./discard.js";
import { yydrive } from "./drive.js";
import {
  yycanShiftOrFallBack,
  yyhandleAsWritten,
  yyholdWithText,
  yynamesWithFallbacks,
  yynoteStackAndDecide,
  yyreadAndDecide,
} from "./fallback.js";
import { yycallLexer, yyruleAction, yyruleMerge } from "./generated.js";
import { yyguardedRecovery } from "./guards.js";
import { yynewNarrowNumbers, yynewWideNumbers, yynoLocation, yyspanOnStack } from "./locations.js";
import {
  yydropSilently,
  yyfetchFromLexer,
  yylocationInLexer,
  yynameInLexer,
  yyread,
  yyvalueInLexer,
  yyvalueOrText,
} from "./lookahead.js";
import { yytokenOfAnyCode, yytokenOfSmallCode } from "./lookup.js";
import { yycanShiftFromLanding } from "./memo.js";
import {
  yyasWritten,
  yybisonMessage,
  yydefaultMessage,
  yyexactMessage,
  yynamesOf,
  yysimpleMessage,
} from "./messages.js";
import { yylexerOfText, yyrefuseText } from "./parse.js";
import { yyasGiven } from "./push.js";
import { yyrecoverByRules } from "./recover.js";
import { yyfail, yyreport, yyreportCustom } from "./report-error.js";
import { yyadvance, yyresultOf, yystartAndAdvance, yyverdictOf } from "./run.js";
import { yynoteStack, yypopSilently } from "./stack.js";
import { yyaddAlternative, yybuildNode } from "./tree.js";
import { yycanShiftFrom, yyshiftableTokens } from "./trial.js";

// The jobs that parsers do in more than one way. src/emit/parser/choices.ts picks for each grammar.

export const yylexerOf = oneOf(yylexerOfText, yyrefuseText);
export const yynextCode = oneOf(yycallLexer, yycallAnyLexer);
export const yywatched = oneOf(yyreadAs, yyasGiven);
export const yynewNumbers = oneOf(yynewNarrowNumbers, yynewWideNumbers);
export const yyvalueIn = oneOf(yyvalueInLexer, yyvalueOrText);
export const yytokenOf = oneOf(yytokenOfSmallCode, yytokenOfAnyCode);
export const yyfetch = oneOf(yyfetchFromLexer, yyfetchFromQueue);
export const yylookaheadName = oneOf(yynameInLexer, yyheldName);
export const yylookaheadLocation = oneOf(yylocationInLexer, yyheldLocation);
export const yystackLocation = oneOf(yynoLocation, yyspanOnStack);

export const yyact = oneOf(yyruleAction, yybuildNode);
export const yypop = oneOf(yypopSilently, yypopAndDiscard);
export const yydropLookahead = oneOf(yydropSilently, yydiscardLookahead);

export const yycanShift = oneOf(yycanShiftFrom, yycanShiftFromLanding);
export const yyplaced = oneOf(yywithPosition, yyasWritten);
export const yyexpectedTokens = oneOf(yyshiftableTokens, yyshiftableOnAnyStack);
export const yymessageOf = oneOf(yydefaultMessage, yyrepairMessage, yysimpleMessage, yybisonMessage, yyexactMessage);
export const yyreportSyntaxError = oneOf(yyreport, yyreportCustom);
export const yyhandleError = oneOf(yyfail, yyrecoverByRules, yyrecoverByResynchronizing);
export const yyhandleUnlessStalled = oneOf(yyhandleError, yyguardedRecovery);

// Each of these adds one concern around the one before.
export const yyparseOn = oneOf(yydrive, yydriveOrSplit, yydriveOrResynchronize);
export const yyrunFromStart = oneOf(yyadvance, yystartAndAdvance);
export const yyrunToEnd = oneOf(yyrunFromStart, yyrunAndCleanUp);
export const yyrun = oneOf(yyrunToEnd, yyrunAsCurrent, yyrunWithScanner);
export const yyfinish = oneOf(yyresultOf, yyverdictOf);

// For `%fallback`.
export const yyreadLookahead = oneOf(yyread, yyreadAndDecide);
export const yyholdToken = oneOf(yyhold, yyholdWithText);
export const yyrecoverAt = oneOf(yynoteStack, yynoteStackAndDecide);
export const yyhandle = oneOf(yyhandleUnlessStalled, yyhandleAsWritten);
export const yycanShiftExactly = oneOf(yycanShift, yycanShiftAnyWay);
export const yycanTake = oneOf(yycanShift, yycanShiftOrFallBack);
export const yyexpectedNames = oneOf(yynamesOf, yynamesWithFallbacks);
export const yyafterInput = oneOf(yyafterToken, yyafterTokenOrFallback);
export const yyverdictsAt = oneOf(yyverdictsInBlock, yyverdictsInGraph);

// For GLR.
export const yysettle = oneOf(yyevaluate, yyputStates);
export const yydropLeftovers = oneOf(yyforgetLeftovers, yydiscardLeftovers);
export const yyfiniteReadings = oneOf(yyallReadings, yywithoutDetours);
export const yyareMerged = oneOf(yyshareMerger, yyareUnranked);
export const yyfindShared = oneOf(yyignoreSharing, yyfindSharedEdges);
export const yyprotectShared = oneOf(yyignoreValue, yyprotectSharedList);
export const yymerge = oneOf(yyruleMerge, yyaddAlternative);

// For `repair` and `panic`.
export const yymend = oneOf(yyreportOnly, yyrepair);
