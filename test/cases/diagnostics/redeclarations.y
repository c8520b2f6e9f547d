%token A 300 B 300 A
%left C
%right C
%type <string> a
%type <number> a
%nterm B
%%
a: A %prec a;
C: A;
