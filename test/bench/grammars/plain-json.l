%option literals

%%

\"([^"\\\x00-\x1f]|\\.)*\"                   { yylval = yytext.includes("\\") ? JSON.parse(yytext) : yytext.slice(1, -1); return STRING; }
-?(0|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)?  { yylval = Number(yytext); return NUMBER; }
[ \t\r\n]+                                   ;
