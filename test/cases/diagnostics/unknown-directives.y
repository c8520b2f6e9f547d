%tokn A
%lex
%prec A
%expect
%%
a: 'x' %prec;
