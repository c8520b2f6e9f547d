import { yydescribe } from "../common/describe.js";
import type { YYMooToken, YYParseOptions } from "./api-types.js";
import { yyfinish, yyrun } from "./choices.js";
import type { YYFirstStart, YYInputToken, YYStart, YYValues } from "./generated.js";
import { YY_NO_TOKEN_YET } from "./lookahead.js";
import { YY_WAITING } from "./outcomes.js";
import { yyisIterable } from "./parse.js";
import { YYParser } from "./state.js";
import { YYTokenReader } from "./token-reader.js";

export interface YYPushParser<Result> {
  /** Parses as far as this token allows. Returns whether more is wanted; throws an error that ends the parse. */
  push(token: YYInputToken | YYMooToken): boolean;
  /** Ends the input and returns the result. */
  end(): Result;
}

/** A lexer that has only what has been pushed. */
class YYPushReader extends YYTokenReader {
  isEnded = false;
  readonly pushed: (YYInputToken | YYMooToken)[];

  constructor(pushed: (YYInputToken | YYMooToken)[] = []) {
    super({ next: () => (pushed.length > 0 ? { value: pushed.pop()! } : { done: true, value: undefined }) });
    this.pushed = pushed;
  }

  override lex(): number {
    return this.pushed.length > 0 || this.isEnded ? super.lex() : YY_NO_TOKEN_YET;
  }
}

export class YYPushRun {
  readonly parser: YYParser;
  private readonly reader = new YYPushReader();
  /** Once the parse is over, this gives its result, or throws its error, as often as it is asked. */
  private final: (() => unknown) | undefined = undefined;
  private hasRun = false;

  constructor(options: YYParseOptions | undefined) {
    this.parser = new YYParser(this.reader, options);
  }

  /** Returns whether more is wanted. */
  proceed(): boolean {
    this.hasRun = true;
    try {
      const outcome = this.final ? YY_WAITING : yyrun(this.parser);
      if (outcome !== YY_WAITING) this.final = () => yyfinish(this.parser, outcome);
    } catch (error) {
      this.final = () => {
        throw error;
      };
    }
    this.final?.();
    return !this.final;
  }

  push(token: YYInputToken | YYMooToken): boolean {
    if (this.reader.isEnded) throw new Error("push was called after end");
    this.reader.pushed[0] = token;
    return this.proceed();
  }

  /** The source has thrown. A parse that is waiting meets that as a lexer's exception, and so cleans up. */
  abandon(error: unknown): never {
    const lex = (): never => {
      throw error;
    };
    if (!this.hasRun || this.final) return lex();
    this.parser.lexer = { lex };
    this.proceed();
    return lex();
  }

  /** Its scanner reports to it no longer. */
  close(): void {
    this.parser.isOver = true;
  }

  end(): unknown {
    this.reader.isEnded = true;
    this.proceed();
    return this.final!();
  }
}

/** For a parse whose source has no need to know of it. */
export function yyasGiven<Token>(_yy: YYParser, tokens: AsyncIterable<Token> | Iterable<Token>): typeof tokens {
  return tokens;
}

/** Makes a parser that is given its tokens one at a time. */
export function yycreateParser<YYChosen extends YYStart = YYFirstStart>(
  /*$parameters*/
  yyoptions?: YYParseOptions<YYChosen>,
): YYPushParser<YYValues[YYChosen]> {
  const yypushed = new YYPushRun(yyoptions);
  /*$keepPushArguments*/
  return { push: (token) => yypushed.push(token), end: () => yypushed.end() as YYValues[YYChosen] };
}

/** Parses tokens as they arrive. */
export async function yyparseAsync<YYChosen extends YYStart = YYFirstStart>(
  yytokens: AsyncIterable<YYInputToken | YYMooToken> | Iterable<YYInputToken | YYMooToken>,
  /*$parameters*/
  yyoptions?: YYParseOptions<YYChosen>,
): Promise<YYValues[YYChosen]> {
  if (!yyisIterable(yytokens) && !(Symbol.asyncIterator in Object(yytokens)))
    throw new TypeError(`parseAsync needs tokens, not ${yydescribe(yytokens)}`);
  const yypushed = new YYPushRun(yyoptions);
  /*$keepPushArguments*/
  try {
    if (yypushed.proceed()) for await (const yytoken of yytokens) if (!yypushed.push(yytoken)) break;
    return yypushed.end() as YYValues[YYChosen];
  } catch (yythrown) {
    return yypushed.abandon(yythrown);
  } finally {
    yypushed.close();
  }
}
