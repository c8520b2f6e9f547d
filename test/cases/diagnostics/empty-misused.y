%%
a: %empty 'x' | 'y' %prec 'a' %prec 'b';
