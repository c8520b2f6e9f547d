%{
#include "y.tab.h"
%}
%%
[0-9]+  { yylval = atoi(yytext); return NUM; }
