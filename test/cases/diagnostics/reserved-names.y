%{
const yydrive = 1;
export const Token = 2;
%}
%%
a: 'x';
