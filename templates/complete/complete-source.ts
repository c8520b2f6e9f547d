import { yydescribe } from "../common/describe.js";
import type { YYTokens } from "../parser/api-types.js";
import type { YYCompletable } from "../parser/generated.js";
import { yyisIterable } from "../parser/parse.js";
import type { YYParser } from "../parser/state.js";
import { yycandidatesOf } from "./candidates.js";
import type { YYCompleteOptions, YYCompletions, YYTyping } from "./completion-types.js";
import { yytypingInText } from "./in-text.js";
import { yytypingInTokens } from "./in-tokens.js";
import { yyreadPastErrors } from "./past-errors.js";
import { YY_AMBIGUITY_STEPS, yyprefixOf, yyreadValid, type YYProgress } from "./prefix.js";
import { YYSilentParser, yysilently } from "./silence.js";

function yycompletionsOf(parser: YYParser, { start, end, tokens, openings }: YYTyping): YYCompletions {
  if (!tokens) return { start, end, candidates: [] };
  const prefix = yyprefixOf(parser, tokens);
  let progress: YYProgress = { tops: [prefix.bottom], count: 0 };
  // What could be an unfinished token is the word, unless it makes sense as the tokens that it now is.
  const unfinished = openings.find(({ count, isReported }) => {
    progress = yyreadPastErrors(prefix, progress, count);
    return (
      progress.count === count && (isReported || yyreadValid(prefix, progress, tokens.length).count < tokens.length)
    );
  });
  const { tops } = unfinished ? progress : yyreadPastErrors(prefix, progress, tokens.length);
  prefix.stepsAllowed = prefix.steps + YY_AMBIGUITY_STEPS;
  const candidates = yycandidatesOf(prefix, prefix.unsynchronized ? [tops, prefix.unsynchronized] : [tops]);
  return { start: unfinished?.start ?? start, end, candidates };
}

function yycheckedOffset(offset: number | undefined): number | undefined {
  if (offset === undefined) return undefined;
  if (typeof offset !== "number" || Math.floor(offset) !== offset)
    throw new TypeError(`complete needs a whole number for an offset, not ${yydescribe(offset)}`);
  return Math.max(0, offset);
}

function yycheckedTokens(source: unknown): YYTokens {
  if (typeof source === "string") throw new TypeError("complete needs tokens; for text, generate with --lexer");
  if (!yyisIterable(source))
    throw new TypeError(`complete needs text or an iterable of tokens, not ${yydescribe(source)}`);
  return source;
}

/** Finds the word being typed at an offset, by default the end, and the tokens that could come in its place. */
export function yycompleteSource(
  yysource: YYCompletable,
  yyoffset: number | undefined = undefined,
  /*$scannerParameters*/
  yyoptions?: YYCompleteOptions,
): YYCompletions {
  const yycursor = yycheckedOffset(yyoffset);
  const yy = new YYSilentParser({ lex: () => 0 }, { start: yyoptions?.start });
  const yytyping = yysilently(yy, () => {
    // #if scanner
    if (typeof yysource === "string")
      return yytypingInText(yy, yysource, yycursor, (yyown) => yyown.lex(/*$lexArguments*/));
    // #end
    return yytypingInTokens(yycheckedTokens(yysource), yycursor);
  });
  return yycompletionsOf(yy, yytyping);
}
