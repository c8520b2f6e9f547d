%%
a: 'x' { int n = 1; $$ = n; } | 'y' { char *s = 0; } | 'z' { double d; };
