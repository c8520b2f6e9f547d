%token A
a: A;
