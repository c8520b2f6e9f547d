%%
a: b { [1].forEach(() => { YYABORT; }); $$ = $1 ? 1 : YYERROR; };
b: 'x' { return 1; };
%%
function stop() { YYACCEPT; }
