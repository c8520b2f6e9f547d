// Stand-ins for what src/emit/scanner writes for each scanner, so that the templates can be type-checked alone.
import type { YYScanner } from "./scanner.js";

export type YYExtra = object;
export type YYLexArguments = object;

export const yyToken: Readonly<Record<string, number>>;
export const yyCondition: { readonly INITIAL: 0 };
export const YY_DEFAULT_RULE: number;
export const YY_CONDITIONS: number;
export const YY_SCAN_STATES: number;
export const YY_LAST_CHARACTER: number;
export const YY_PLAIN_CODES: number;
export const YY_READ_AHEAD: number;
export const YY_RESUMES: boolean;
export const yyasciiClass: Uint8Array;
export const yycolumnOfByte: Int32Array;
export const yywideBound: Int32Array;
export const yywideClass: Uint8Array;
export const yynextState: Uint8Array;
export const yyacceptedRule: Uint8Array;
export const yyrunnersUp: Uint8Array;
export const yyrunnersUpAt: Uint8Array;
export const yystartState: Uint8Array;
export const yyendRule: Uint8Array;

export function yycontextStart(yy: YYScanner, rule: number, from: number): number;
export function yytokenTypes(): Map<number, string>;
export function yywrap(): unknown;
