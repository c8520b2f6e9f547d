%lex
%%
\s+  /* skip */
[0-9]+  return "NUM";
[a-z_][a-z_0-9]*  return "NAME";
"||"|"&&"|"=="|[-+*\/<=(),;]  return yytext;
<<EOF>>  return "EOF";
/lex
%left "||"
%left "&&"
%left "<" "=="
%left "+" "-"
%left "*" "/"
%left NEG
%%
text: program EOF { return $1; };
program: { $$ = []; } | program NAME "=" e ";" { $1.push({ name: $2, value: $4 }); };
e: e "||" e  { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | e "&&" e  { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | e "<" e   { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | e "==" e  { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | e "+" e   { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | e "-" e   { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | e "*" e   { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | e "/" e   { $$ = { op: $2, left: $1, right: $3 AT(@$) }; }
 | "-" e %prec NEG   { $$ = { negated: $2 AT(@$) }; }
 | "(" e ")"         { $$ = $2; }
 | NUM               { $$ = { number: Number($1) AT(@$) }; }
 | NAME              { $$ = { variable: $1 AT(@$) }; }
 | NAME "(" list ")" { $$ = { callee: $1, list: $3 AT(@$) }; }
 ;
list: e { $$ = [$1]; } | list "," e { $1.push($3); };
