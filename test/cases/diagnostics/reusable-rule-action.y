%rule f(X): X { $$ = (; };
%%
s: f('a') f('b') missing*;
