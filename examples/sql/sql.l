/* The keywords and the punctuation come from the grammar, and match in either case. */

%option literals caseless

%%

[[:alpha:]_][[:alnum:]_]*  return NAME;
[0-9]+("."[0-9]+)?         { yylval = Number(yytext); return NUMBER; }
'([^'\n]|'')*'             { yylval = yytext.slice(1, -1).replaceAll("''", "'"); return STRING; }
"--".*                     /* skip */
[ \t\r\n]+                 /* skip */
