%tokn A
%prec A
%expect
%%
a: 'x' %prec;
