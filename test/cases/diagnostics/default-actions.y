%token <string> ID
%type <number> n
%%
n: ID | %empty | 'x' m;
m: ;
