%glr-parser
%define parse.recovery panic
%insert { $$ = 1; } s
%avoid-insert 'a'
%%
s: 'a';
