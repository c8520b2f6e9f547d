%option noyywarp
%token NUM
%x STR STR
A a
A b
EMPTY
"if" return IF;
%%
<SRT>a  ;
<STR>{
b |
