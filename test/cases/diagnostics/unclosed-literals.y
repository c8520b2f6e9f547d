%token A "abc
%type <Map<string, number> a
%%
a: 'x ;
