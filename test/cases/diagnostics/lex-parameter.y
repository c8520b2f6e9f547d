%lex-param { scanner: string }
%%
s: 'x';
