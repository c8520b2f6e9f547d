%{
#include <stdio.h>
%}
%define api.pure
%union { int n; }
%%
a: 'x' { printf("%d", $1->n); } | b;
