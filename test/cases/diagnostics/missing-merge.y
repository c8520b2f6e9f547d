%glr-parser
%expect-rr 1
%%
s: 'a' %merge <both> | 'a' %merge <both>;
