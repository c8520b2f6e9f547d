import { oneOf } from "../common/one-of.js";
import { yyscanAsCurrent, yyscannerInLex } from "./current.js";
import { yyscanEmitting } from "./emit.js";
import { yyparseErrorAt, yysyntaxErrorAt } from "./faults.js";
import { yyscanStream } from "./waiting.js";
import { yyscanFromPause } from "./pause.js";
import { yymatchedLength, yymatchedText, yyshownLength, yyshownText } from "./shown.js";
import { yyscanForParser, yyscannerInLexOrParse, yyscannerInLexOrRead } from "./pairing.js";
import { yyscan, yyscanWithText, yystateOfCondition, yystateOfConditionAndLine } from "./scan.js";
import {
  yycodeOfCharacterOrName,
  yycodeOfName,
  yycodeOfOwnText,
  yytypeOfCode,
  yytypeOfOwnCode,
  yytypeOfRule,
} from "./tokens.js";
import { yywidenAndUndo, yywidenWindow } from "./window.js";

// The jobs that scanners do in more than one way. src/emit/scanner/choices.ts picks for each scanner.

export const yyfirstState = oneOf(yystateOfCondition, yystateOfConditionAndLine);
export const yyscannerRunning = oneOf(yyscannerInLex, yyscannerInLexOrRead);
export const yyactiveScanner = oneOf(yyscannerInLex, yyscannerInLexOrParse);
export const yytypeOf = oneOf(yytypeOfCode, yytypeOfOwnCode, yytypeOfRule);
export const yycodeOfText = oneOf(yycodeOfCharacterOrName, yycodeOfName, yycodeOfOwnText);
export const yyfault = oneOf(yysyntaxErrorAt, yyparseErrorAt);
export const yytextOf = oneOf(yymatchedText, yyshownText);
export const yyretakesMatch = oneOf(yywidenWindow, yywidenAndUndo);
export const yylengthOf = oneOf(yymatchedLength, yyshownLength);

// Each of these adds one concern around the one before.
export const yyscanInScope = oneOf(yyscan, yyscanAsCurrent, yyscanForParser);
export const yyscanOn = oneOf(yyscanInScope, yyscanFromPause, yyscanStream);
export const yyscanInTurn = oneOf(yyscanOn, yyscanEmitting);
export const yynextToken = oneOf(yyscanInTurn, yyscanWithText);
