/* JSON's tokens, as in RFC 8259. */

%{
const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function unescape(text: string): string {
  return text.replace(/\\(?:u(....)|(.))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}
%}

PLAIN   [^"\\\x00-\x1f]
ESCAPE  \\(["\\/bfnrt]|u[[:xdigit:]]{4})
NUMBER  -?(0|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)?

%%

\"{PLAIN}*\"             { yylval = yytext.slice(1, -1); return STRING; }
\"({PLAIN}|{ESCAPE})*\"  { yylval = unescape(yytext.slice(1, -1)); return STRING; }
{NUMBER}                 { yylval = Number(yytext); return NUMBER; }
true                     return TRUE;
false                    return FALSE;
null                     return NULL;
"{"                      return '{';
"}"                      return '}';
"["                      return '[';
"]"                      return ']';
":"                      return ':';
","                      return ',';
[ \t\r\n]+               /* skip */
