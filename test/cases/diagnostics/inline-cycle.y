%inline a: 'x' | b;
%inline b: a 'y';
%%
s: a;
