%%
[0-9]+            { yylval = Number(yytext); return NUM; }
[a-z_][a-z_0-9]*  { yylval = yytext; return NAME; }
"||"              return "||";
"&&"              return "&&";
"=="              return "==";
[-+*/<=(),;]      return yytext;
[ \n]+            ;
