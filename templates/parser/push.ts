import type { YYMooToken, YYParseOptions } from "./api-types.js";
import { yyfinish, yyrun } from "./choices.js";
import type { YYFirstStart, YYInputToken, YYStart, YYValues } from "./generated.js";
import { YY_WAITING } from "./outcomes.js";
import { YYParser } from "./state.js";
import { YYTokenReader } from "./token-reader.js";

export interface YYPushParser<Result> {
  /** Parses as far as this token allows. Returns whether more is wanted; throws an error that ends the parse. */
  push(token: YYInputToken | YYMooToken): boolean;
  /** Ends the input and returns the result. */
  end(): Result;
}

/** Makes a parser that is given its tokens one at a time. */
export function yycreateParser<YYChosen extends YYStart = YYFirstStart>(
  /*$parameters*/
  yyoptions?: YYParseOptions<YYChosen>,
): YYPushParser<YYValues[YYChosen]> {
  const yypending: (YYInputToken | YYMooToken)[] = [];
  let yyisEnded = false;
  let yyfinal: (() => unknown) | undefined;
  const yynext = (): unknown => ({ done: yyisEnded, value: yypending.pop() });
  const yy = new YYParser(new YYTokenReader({ next: yynext } as Iterator<YYInputToken>), yyoptions);
  /*$keepArguments*/

  /** Once the parse is over, every call gives its result, or throws its error, again. */
  const yyresume = (): unknown => {
    if (yyfinal) return yyfinal();
    try {
      const outcome = yyrun(yy);
      if (outcome === YY_WAITING) return undefined;
      yyfinal = () => yyfinish(yy, outcome);
    } catch (error) {
      yyfinal = () => {
        throw error;
      };
    }
    return yyfinal();
  };

  return {
    push(token) {
      if (yyisEnded) throw new Error("push was called after end");
      yypending[0] = token;
      yyresume();
      return !yyfinal;
    },
    end() {
      yyisEnded = true;
      return yyresume() as YYValues[YYChosen];
    },
  };
}

/** Parses tokens as they arrive. */
export async function yyparseAsync<YYChosen extends YYStart = YYFirstStart>(
  yytokens: AsyncIterable<YYInputToken | YYMooToken> | Iterable<YYInputToken | YYMooToken>,
  /*$parameters*/
  yyoptions?: YYParseOptions<YYChosen>,
): Promise<YYValues[YYChosen]> {
  const yyparser = yycreateParser(/*$arguments*/ yyoptions);
  for await (const yytoken of yytokens) if (!yyparser.push(yytoken)) break;
  return yyparser.end();
}
