%rule unused(X): X;
%rule grow(X): X | grow(list(X));
%%
s: lsit('a') | delimited('a', 'b') | grow('c');
