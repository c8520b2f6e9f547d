%{
const = 1;
%}
%parse-param { 3 }
%type <Map<>[> a
%%
a: 'x' { $$ = (1 + ; } | 'y' { $$ = 1 2; };
