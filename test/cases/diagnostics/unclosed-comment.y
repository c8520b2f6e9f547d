%token A /* one
%%
a: A;
