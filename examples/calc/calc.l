/* The calculator's tokens. The parser reports any other character. */

DIGIT   [0-9]
NUMBER  ({DIGIT}+"."?{DIGIT}*|"."{DIGIT}+)([eE][-+]?{DIGIT}+)?

%%

{NUMBER}                { yylval = Number(yytext); return NUM; }
[A-Za-z_][A-Za-z_0-9]*  { yylval = yytext; return NAME; }
[-+*/%^=(),;]           return yytext;
\n                      return ';';
[ \t\r]+                /* skip */
