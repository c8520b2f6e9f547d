/* Python's tokens. The grammar's keywords and operators need no rules. */
%option literals
%option extra-type="Indentation[]"

/* Before the first token of a line; within brackets, where lines are joined. */
%x LINE_START
%s NESTED

%{
/** The width where a tab goes to the next multiple of 8, and where it counts as one. Python wants both to agree. */
interface Indentation {
  readonly width: number;
  readonly length: number;
}

function measure(lead: string): Indentation {
  // Of lines that are joined, the first with blanks counts.
  const blanks = lead.includes("\\") ? (/[ \t\f]+/.exec(lead)?.[0] ?? "") : lead;
  let width = 0;
  let length = 0;
  for (let at = blanks.lastIndexOf("\f") + 1; at < blanks.length; at++, length++)
    width += blanks[at] === "\t" ? 8 - (width % 8) : 1;
  return { width, length };
}

const MARGIN: Indentation = { width: 0, length: 0 };
const BROKEN_ESCAPE =
  /(?<!\\)(?:\\\\)*\\(?:x(?![\da-fA-F]{2})|u(?![\da-fA-F]{4})|U(?!00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|N(?!\{[\w -]+\}))/;
const BROKEN_BYTE_ESCAPE = /(?<!\\)(?:\\\\)*\\x(?![\da-fA-F]{2})/;
%}

BLANK     [ \t\f]
EOL       \r?\n|\r
LEAD      ({BLANK}|\\{EOL})*
COMMENT   #[^\0\r\n]*
DIGITS    [0-9](_?[0-9])*
INTEGER   [1-9](_?[0-9])*|0(_?0)*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+
EXPONENT  [eE][+-]?{DIGITS}
FLOAT     ({DIGITS}?\.{DIGITS}|{DIGITS}\.){EXPONENT}?|{DIGITS}{EXPONENT}
ESCAPE    \\([^\0]|\r\n)
SHORT     '([^\0\r\n\\']|{ESCAPE})*'|\"([^\0\r\n\\"]|{ESCAPE})*\"
LONG      '''('{0,2}([^\0\\']|{ESCAPE}))*'''|\"\"\"(\"{0,2}([^\0\\"]|{ESCAPE}))*\"\"\"
QUOTED    {SHORT}|{LONG}

%%

<LINE_START>{
  {LEAD}{COMMENT}?{EOL}  |
  {LEAD}{COMMENT}        |
  {BLANK}+               ;
  {LEAD}[^ \t\f#\r\n] {
    yyless(yytext.search(/[^ \t\f\\\r\n]|\\$/));
    BEGIN(INITIAL);
    const { width, length } = measure(yytext);
    let outer = yyextra.at(-1) ?? MARGIN;
    if (width > outer.width && length > outer.length) {
      yyextra.push({ width, length });
      return INDENT;
    }
    for (; width < outer.width; outer = yyextra.at(-1) ?? MARGIN) {
      yyextra.pop();
      yyemit(DEDENT);
    }
    if (width !== outer.width || length !== outer.length) yyerror("this indentation matches that of no open block");
  }
}

<INITIAL>{EOL}                        { BEGIN(LINE_START); return NEWLINE; }
<INITIAL><<EOF>>                      { BEGIN(LINE_START); return NEWLINE; }
<LINE_START><<EOF>>                   { while (yyextra.pop()) yyemit(DEDENT); yyterminate(); }
<NESTED>{EOL}{BLANK}*                 ;
{BLANK}+|{COMMENT}                    ;
\\{EOL}/(?s:.)                        ;

"("                                   { yy_push_state(NESTED); return '('; }
"["                                   { yy_push_state(NESTED); return '['; }
"{"                                   { yy_push_state(NESTED); return '{'; }
<NESTED>")"                           { yy_pop_state(); return ')'; }
<NESTED>"]"                           { yy_pop_state(); return ']'; }
<NESTED>"}"                           { yy_pop_state(); return '}'; }

[\p{XID_Start}_]\p{XID_Continue}*     return NAME;
{INTEGER}|{FLOAT}                     return NUMBER;
({DIGITS}|{FLOAT})[jJ]                return IMAGINARY;
({INTEGER}|{FLOAT})[jJ]?(as|from)|0o  yyerror("this number runs into a word");

(?i:r|rf|fr|f){QUOTED}                return STRING;
(?i:u?){QUOTED} {
  if (yytext.includes("\\") && BROKEN_ESCAPE.test(yytext)) yyerror("this string has a malformed escape");
  return STRING;
}
(?i:b|rb|br){QUOTED} {
  if (/[^\0-\x7f]/.test(yytext)) yyerror("bytes can hold only ASCII characters");
  if (/^b['"]/i.test(yytext) && BROKEN_BYTE_ESCAPE.test(yytext)) yyerror("these bytes have a malformed escape");
  return STRING;
}
'''|\"\"\"                            { yyerror("this string is never closed"); yyterminate(); }

%%

function YY_USER_INIT(): void {
  yyextra = [];
  BEGIN(LINE_START);
}
