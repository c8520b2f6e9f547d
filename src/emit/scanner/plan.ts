import type { Parameter, ScannerCode, TopLevelCode } from "../../code/model.js";
import type { Scanner } from "../../scanner/build-scanner.js";
import type { PublicName } from "../frame.js";

/** What a scanner's sections are written from, whether or not the module also has a parser. */
export interface ScannerPlan {
  readonly scanner: Scanner;
  /** Absent where `lex()` returns rule numbers. */
  readonly code?: ScannerCode;
  readonly topLevel: TopLevelCode;
  /** By all the user's code in the module. */
  readonly mentioned: ReadonlySet<string>;
  readonly lexParameters: readonly Parameter[];
  /**
   * Whose codes the tokens have: a grammar's, as usual or as its symbols' numbers; those that the scanner's code
   * declares; or the module's own, so that a parser must take them by name.
   */
  readonly tokens: "grammar" | "raw" | "declared" | "own";
  /** Whether a token without a value gets its text as one. */
  readonly hasTextValues: boolean;
  /** Whether `parseAsync` may give it a text that is still arriving. */
  readonly streams: boolean;
  readonly hasLineComments: boolean;
  /** An expression for the pairs of a code and the `type` that iterating gives for it. */
  readonly typeEntries: string;
  /** For the benchmark that chooses between them. */
  readonly engine?: "code" | "tables";
}

/**
 * How much of a stream must have arrived beyond a match. The scanner can wait only between matches, so code that reads
 * on by itself, or must not begin again, needs its text beforehand.
 */
export function readAheadOf({ code, mentioned }: ScannerPlan): number {
  if (mentioned.has(".lex")) return Number.MAX_SAFE_INTEGER;
  return mentioned.has("yytakeCharacter") || code?.hasEntryCode ? 2 ** 20 : 0;
}

export function scannerNames({ scanner, code, mentioned, lexParameters, tokens }: ScannerPlan): PublicName[] {
  const optional = {
    "[Symbol.iterator]": lexParameters.length === 0,
    output: mentioned.has("yyecho"),
    extra: code !== undefined && scanner.spec.options.extraType !== undefined,
    yybyName: tokens === "own",
  };
  const members = [
    ...["lex", "value", "location", "yytext", "condition", "begin", "reset"],
    ...Object.entries(optional).flatMap(([member, isThere]) => (isThere ? [member] : [])),
  ];
  return [
    { local: "yycreateLexer", name: "createLexer" },
    { local: "yyCondition", name: "Condition" },
    { local: "YYScanner", name: "Scanner", isType: true, members },
    { local: "YYScannedToken", name: "ScannedToken", isType: true },
  ];
}
