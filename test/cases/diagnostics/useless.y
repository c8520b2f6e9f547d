%token UNUSED
%type <string> ghost
%%
s: 'a' | loop;
loop: loop 'b';
island: 'c';
