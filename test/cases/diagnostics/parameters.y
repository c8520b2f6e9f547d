%parse-param { a: string } { a: number }
%parse-param { { b }: B }
%%
s: 'x';
