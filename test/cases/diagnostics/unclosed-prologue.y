%{
const x = 1;
%%
a: 'x';
