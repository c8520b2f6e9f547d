/** Drives a Jison lexer as its parser would, and finds where each token stands. */
import type { JisonRule } from "../scanner/jison/model.js";
import type { Extras } from "../source/diagnostics.js";
import type { SourceFile, Span } from "../source/source-file.js";
import { printable } from "../source/width.js";

interface LiveLexer {
  readonly _input: string;
  readonly match: string;
  readonly yytext: unknown;
  setInput(text: string, yy: object): void;
  lex(): unknown;
  parseError(message: string): void;
  performAction(yy: object, lexer: LiveLexer, rule: number, condition: string): unknown;
}

export interface LiveParser {
  readonly lexer: LiveLexer;
  readonly yy: object;
  readonly symbols_: Readonly<Record<string, number>>;
}

export interface JisonToken {
  readonly name: string;
  readonly value: unknown;
  readonly start: number;
  readonly end: number;
}

interface Scanning {
  readonly text: string;
  readonly file: SourceFile;
  readonly rules: readonly JisonRule[];
  readonly hasTokenStack: boolean;
}

export class LexerFault extends Error {
  readonly place: Span;
  readonly extras: Extras;

  constructor(place: Span, message: string, extras: Extras = {}) {
    super(message);
    this.place = place;
    this.extras = extras;
  }
}

/** Tokens in a row that may get no further into the text. */
const MOST_IDLE_TOKENS = 100_000;

export function firstLineOf(error: unknown): string {
  return String(error).split("\n")[0];
}

/** Throws a LexerFault where no rule matches, or the lexer's code fails. */
export function* jisonTokens(
  parser: LiveParser,
  { text, file, rules, hasTokenStack }: Scanning,
): Generator<JisonToken> {
  const names = new Map<unknown, string>(Object.entries(parser.symbols_).map(([name, number]) => [number, name]));
  const lexer = Object.create(parser.lexer) as LiveLexer;
  const offset = (): number => Math.max(0, text.length - lexer._input.length);
  // Of the last match: where it starts, its action, and the last member of `yy` that the action did not find.
  let start = 0;
  let action: Span | undefined;
  let missing: string | undefined;
  const here = (): Span => file.span(start, Math.max(start, offset()));
  const failure = (message: string, help?: string): LexerFault =>
    new LexerFault(here(), message, { notes: action ? [[action, "in this action"]] : [], help });

  const yy = new Proxy<object>(
    { ...parser.yy, lexer, parser },
    {
      get(members, name): unknown {
        if (!(name in members)) missing = String(name);
        return Reflect.get(members, name);
      },
    },
  );
  lexer.performAction = (...values) => {
    start = Math.max(0, offset() - lexer.match.length);
    action = rules[values[2]]?.action;
    missing = undefined;
    return parser.lexer.performAction.apply(lexer, values);
  };
  lexer.parseError = (message) => {
    if (!/^Lexical error on line \d+\. Unrecognized text/.test(message)) throw failure(firstLineOf(message));
    const [character] = lexer._input;
    const place = file.span(offset(), offset() + character.length);
    throw new LexerFault(place, `no rule of the lexer matches at ${printable(JSON.stringify(character))}`);
  };
  const next = (): unknown => {
    try {
      return lexer.lex();
    } catch (error) {
      if (error instanceof LexerFault) throw error;
      if (missing === undefined || (error as Error | undefined)?.name !== "TypeError")
        throw failure(`the lexer's code failed: ${firstLineOf(error)}`);
      throw failure(
        `the lexer's code needs \`yy.${missing}\`, which is not set`,
        "`tsyacc run` has neither your program's `parser.yy` nor what the grammar's actions set; --tokens needs no lexer",
      );
    }
  };

  lexer.setInput(text, yy);
  for (let idle = 0, furthest = 0; ; furthest = Math.max(furthest, offset())) {
    const returned = next();
    idle = offset() > furthest ? 0 : idle + 1;
    if (idle > MOST_IDLE_TOKENS) throw failure("the lexer keeps returning tokens without reading further");
    const symbols: unknown[] = hasTokenStack && Array.isArray(returned) ? returned.toReversed() : [returned];
    for (const symbol of symbols) {
      const name = names.get(symbol) ?? String(symbol);
      if (name === "$end") return;
      yield { name, value: lexer.yytext, start, end: here().end };
    }
  }
}
