%union { num: number; name: string }
%token <nmu> NUM
%token <other> ID
%%
a: NUM ID;
