%rule f(X, X) X;
%rule 'a': ;
%%
s: list('a' | 'b';
