%define api.value.type {double}
%%
a: 'x' { $$ = $1 * 2; };
