%token NUM
%%
expr: exrp '+' term | NUM | zzz;
term: num;
