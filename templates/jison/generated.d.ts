/** Stand-ins for what src/emit/jison writes for each grammar. Numbers are ours unless they are said to be Jison's. */

export declare const YY_STATES: number;
export declare const YY_TOKENS: number;
/** Whether any action could see a location. */
export declare const YY_LOCATES: boolean;
/** Whether any rule mentions `error`. */
export declare const YY_RECOVERS: boolean;
export declare const YY_TOKEN_STACK: boolean;

/** By Jison's number of each symbol. */
export declare const yynames: readonly string[];
export declare const yysymbolOf: Int32Array;

export declare const yydefaultAction: Int32Array;
export declare const yyisLone: Uint8Array;
export declare const yysetOfState: Int32Array;
export declare const yytokenSets: Uint8Array;

export declare const yyruleSymbol: Int32Array;
export declare const yyruleLength: Int32Array;
export declare const yyruleActs: Uint8Array;
/** Jison's number of each rule. */
export declare const yyruleNumber: Int32Array;
