/* TOML's tokens. `1.5` is two keys before an `=` and a number after it, so start conditions follow the nesting. */

%{
/** A `Date` would lose the offset, the kind, and all but three digits of a fraction. */
export class TomlDate {
  readonly kind: "offset-date-time" | "local-date-time" | "local-date" | "local-time";
  readonly text: string;

  constructor(kind: TomlDate["kind"], text: string) {
    this.kind = kind;
    this.text = text;
  }
}

/** The first error ends the parse. */
function fail(message: string, location: Location): never {
  const { file, first_line, first_column } = location;
  throw new ParseError(`${file ? `${file}:` : ""}${first_line}:${first_column}: ${message}`, "", [], location);
}

function keyOf(name: string, location: Location) {
  return { path: undefined, name, location };
}

const ESCAPES: Record<string, string> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", '"': '"', "\\": "\\" };

/** The patterns let only valid escapes through. */
function unescape(text: string): string {
  return text.replace(/\\(?:u.{4}|U.{8}|[ \t\r\n]+|.)/g, (escape) =>
    /^\\u/i.test(escape) ? String.fromCodePoint(parseInt(escape.slice(2), 16)) : (ESCAPES[escape.slice(1)] ?? ""),
  );
}

function multiline(text: string): string {
  return text.slice(3, -3).replace(/^\r?\n/, "");
}

function integer(text: string): number | bigint {
  const digits = text.replace(/_/g, "");
  const number = Number(digits);
  // Adding 0 turns -0 into 0.
  return Number.isSafeInteger(number) ? number + 0 : BigInt(digits);
}

/** Whether the month has this day. */
function isInMonth(date: string): boolean {
  const day = Number(date.slice(8, 10));
  if (day <= 28) return true;
  const [year, month] = [Number(date.slice(0, 4)), Number(date.slice(5, 7))];
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day <= (month === 2 ? (isLeap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31);
}

function dateOf(text: string): TomlDate {
  if (text.length === 10) return new TomlDate("local-date", text);
  return new TomlDate(/[Z+-]/i.test(text.slice(19)) ? "offset-date-time" : "local-date-time", text);
}

/** For a string that is valid as far as `read`. The next character is the fault; at the end of the input it is 0. */
function failAfter(read: Location, next: number): never {
  const place = { ...read, first_line: read.last_line, first_column: read.last_column, start: read.end };
  if (next === 0x5c) fail("invalid escape", place);
  if ([0, 0x0a, 0x0d].includes(next)) fail("the string stops with no closing quote", place);
  fail(`a string cannot hold U+${next.toString(16).toUpperCase().padStart(4, "0")}`, place);
}
%}

%option literals

/* INITIAL and FIELD, in an inline table, are where a key comes. */
%x VALUE ARRAY FIELD FIELD_VALUE

NL        \r?\n
COMMENT   #[^\x00-\x08\n-\x1f\x7f\u{D800}-\u{DFFF}]*
LINES     ({NL}[ \t]*{COMMENT}?)+
LITERAL   [^'\x00-\x08\n-\x1f\x7f\u{D800}-\u{DFFF}]
PLAIN     [^"\\\x00-\x08\n-\x1f\x7f\u{D800}-\u{DFFF}]
HEX       [[:xdigit:]]
SCALAR    [0-9a-cefA-CEF]{HEX}{3}|[dD][0-7]{HEX}{2}
ESCAPE    \\([btnfr"\\]|(u|U0000){SCALAR}|U00(0[1-9a-fA-F]|10){HEX}{4})
BASIC     {PLAIN}|{ESCAPE}
BASICS    (\"{0,2}({BASIC}|(\\[ \t]*)?{NL}))*
LITERALS  ('{0,2}({LITERAL}|{NL}))*

/* Numbers that `Number` reads as they stand. */
USUAL     0|-?[1-9][0-9]{0,8}|-?(0|[1-9][0-9]*)"."[0-9]+
DIGITS    [0-9](_?[0-9])*
DECIMAL   [-+]?(0|[1-9](_?[0-9])*)
RADIX     0x{HEX}(_?{HEX})*|0o[0-7](_?[0-7])*|0b[01](_?[01])*
FLOAT     {DECIMAL}("."{DIGITS})?([eE][-+]?{DIGITS})?
DAY       [0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])
MINUTE    ([01][0-9]|2[0-3]):[0-5][0-9]
TIME      {MINUTE}:([0-5][0-9]|60)("."[0-9]+)?

%%

<INITIAL,FIELD>{
  [A-Za-z0-9_-]+             { yylval = keyOf(yytext, yylloc); return KEY; }
  \"{PLAIN}*\"|'{LITERAL}*'  { yylval = keyOf(yytext.slice(1, -1), yylloc); return KEY; }
  \"{BASIC}*\"               { yylval = keyOf(unescape(yytext.slice(1, -1)), yylloc); return KEY; }
  "."[ \t]*                  return '.';
}

<VALUE,ARRAY,FIELD_VALUE>{
  \"{PLAIN}*\"|'{LITERAL}*'  { yylval = yytext.slice(1, -1); return STRING; }
  \"{BASIC}*\"               { yylval = unescape(yytext.slice(1, -1)); return STRING; }
  \"{3}{BASICS}\"{3,5}       { yylval = unescape(multiline(yytext)); return STRING; }
  '{3}{LITERALS}'{3,5}       { yylval = multiline(yytext); return STRING; }
  \"{3}{BASICS}\"{0,2}       |
  '{3}{LITERALS}'{0,2}       failAfter(yylloc, input());

  {USUAL}                    { yylval = Number(yytext); return NUMBER; }
  {DECIMAL}|{RADIX}          { yylval = integer(yytext); return NUMBER; }
  {FLOAT}                    { yylval = Number(yytext.replace(/_/g, "")); return NUMBER; }
  [-+]?inf                   { yylval = yytext === "-inf" ? -Infinity : Infinity; return NUMBER; }
  [-+]?nan                   { yylval = NaN; return NUMBER; }
  true                       { yylval = true; return BOOLEAN; }
  false                      { yylval = false; return BOOLEAN; }

  {TIME}                     { yylval = new TomlDate("local-time", yytext); return DATE; }
  {DAY}([Tt ]{TIME}([Zz]|[-+]{MINUTE})?)? {
    if (!isInMonth(yytext)) fail(`there is no day ${yytext.slice(0, 10)}`, yylloc);
    yylval = dateOf(yytext);
    return DATE;
  }
  [-+0-9][-+.:[:alnum:]_]*   fail(`invalid number, date or time: ${yytext}`, yylloc);

  "["                        { yy_push_state(ARRAY); return '['; }
  "{"[ \t]*                  { yy_push_state(FIELD); return '{'; }
}

"["                       return '[';
"]"                       return ']';

  /* Punctuation takes the blanks around it, which saves matches. */
[ \t]*"="[ \t]*           { BEGIN(VALUE); return '='; }
<FIELD>[ \t]*"="[ \t]*    { BEGIN(FIELD_VALUE); return '='; }
<FIELD_VALUE>","[ \t]*    { BEGIN(FIELD); return ','; }
<FIELD,FIELD_VALUE>"}"    { yy_pop_state(); return '}'; }
<ARRAY>","[ \t]*{LINES}?  return ',';
<ARRAY>"]"                { yy_pop_state(); return ']'; }
<ARRAY>{LINES}            /* skip */

<*>{
  [ \t]+|[ \t]*{COMMENT}  /* skip */
  \"{BASIC}*|'{LITERAL}*  failAfter(yylloc, input());
}
<INITIAL,VALUE,FIELD,FIELD_VALUE>{LINES}  { BEGIN(INITIAL); return NEWLINE; }
