// Stand-ins for what src/emit/parser writes for each grammar, so that the templates can be type-checked alone.
import type { YYLexer, YYLocation } from "../common/token-types.js";
import type { YYMooToken, YYTreeNode } from "./api-types.js";
import type { YYOutcome } from "./outcomes.js";
import type { YYParseError } from "./parse-error.js";
import type { YYParser } from "./state.js";

export type YYInputToken = { type: string | number; value?: unknown; location?: YYLocation | undefined };
export type YYSource = string | YYLexer | Iterable<YYInputToken | YYMooToken>;
export interface YYValues {
  start: number;
}
export type YYStart = "start";
export type YYFirstStart = "start";
export type YYParams = object;
export type YYTreePart = { symbol: string };
export type YYSubtree = YYTreeNode;
export type YYNode = { kind: string };
export const yynodeKinds: Set<unknown>;

export const YY_STATES: number;
export const YY_TOKENS: number;
export const YY_STARTS: number;
export const YY_MAX_DEPTH: number;
export const YY_UNDEFINED_CODE: number;
export const YY_SOURCES: string;

export const yytokenOfCode: Uint8Array;
export const yylargeCodes: Map<number, number>;
export const yycodeOfType: Map<unknown, number>;
export const yywideCharacters: Map<number, number>;
export const yytakesText: Uint8Array;
export const yyfallbackOf: Uint8Array;
export const yyhasType: Uint8Array;
export const yytokenNames: readonly string[];
export const yymessageNames: readonly string[];
export const yysymbolNames: readonly string[];
export const yystartStates: Map<string | undefined, number>;
export const yyactionRow: Uint8Array;
export const yysharedRow: Uint8Array;
export const yyactionCheck: Uint8Array;
export const yyactionEntry: Int8Array;
export const yydefaultAction: Int8Array;
export const yygotoRow: Uint8Array;
export const yygotoCheck: Uint8Array;
export const yygotoEntry: Uint8Array;
export const yydefaultGoto: Uint8Array;
export const yyruleSymbol: Uint8Array;
export const yyruleLength: Uint8Array;
export const yyruleLine: Uint8Array;
export const yyruleActs: Uint8Array;
export const yystateSymbol: Uint8Array;

export function yyruleAction(yy: YYParser, rule: number, values: unknown[], base: number): YYOutcome;
export function yyinitialAction(yy: YYParser, values: unknown[], base: number): YYOutcome;
export function yydestructor(yy: YYParser, symbol: number, value: unknown, location: YYLocation | undefined): void;
export function yyprinter(
  yy: YYParser,
  symbol: number,
  value: unknown,
  location: YYLocation | undefined,
  output: { write(text: unknown): void },
): unknown;
export function yycallLexer(yy: YYParser): number;
export function yycustomMessage(yy: YYParser, error: YYParseError): unknown;
export function yyclassicLexer(): YYLexer;
export function yyclassicReport(yy: YYParser, error: YYParseError): void;
export function yytrace(line: string): void;

export const YY_CONFLICTS: number;
export const yyconflictActions: Int8Array;
export const yyrulePrecedence: Uint8Array;
export const yyruleMerger: Uint8Array;
export const yyruleTests: Uint8Array;
export const yyruleRegroups: Uint8Array;
export const YY_GLR_LIMIT: number;
export function yysaveVariables(yy: YYParser): (() => void) | undefined;
export const yyglrNames: readonly string[];
export function yyruleMerge(rule: number, first: unknown, second: unknown): unknown;

export const yyinsertable: Uint8Array;
export const yyfirstExit: Uint8Array;
export const yyexits: Uint8Array;
export const yycodeOfToken: readonly number[];
export function yyinsertedValue(yy: YYParser, token: number): unknown;

export type YYCompletable = string | Iterable<YYInputToken | YYMooToken>;
export const YY_PROBE: string;
export const yytokenTexts: readonly string[];
export const yyruleNames: readonly string[];
export const yyfirstItem: Uint8Array;
export const yyitemSymbol: Uint8Array;
export const yyitemDot: Uint8Array;
export const yyitemNext: Uint8Array;
