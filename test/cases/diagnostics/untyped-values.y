%token <number> NUM
%token ID
%%
a: NUM ID { $$ = $1 + $2 + $0; } | NUM { $$ = 1; } ID;
