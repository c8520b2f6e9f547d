/* Assignments of expressions. In all four grammars, AT(...) gives a node its location, or is taken out. */
%token NUM NAME
%left "||"
%left "&&"
%left '<' "=="
%left '+' '-'
%left '*' '/'
%precedence NEG
%%
program: %empty { $$ = []; } | program NAME '=' e ';' { $$.push({ name: $2, value: $4 }); };
e: e "||" e  { $$ = { op: "||", left: $1, right: $3 AT(@$) }; }
 | e "&&" e  { $$ = { op: "&&", left: $1, right: $3 AT(@$) }; }
 | e '<' e   { $$ = { op: "<", left: $1, right: $3 AT(@$) }; }
 | e "==" e  { $$ = { op: "==", left: $1, right: $3 AT(@$) }; }
 | e '+' e   { $$ = { op: "+", left: $1, right: $3 AT(@$) }; }
 | e '-' e   { $$ = { op: "-", left: $1, right: $3 AT(@$) }; }
 | e '*' e   { $$ = { op: "*", left: $1, right: $3 AT(@$) }; }
 | e '/' e   { $$ = { op: "/", left: $1, right: $3 AT(@$) }; }
 | '-' e %prec NEG   { $$ = { negated: $2 AT(@$) }; }
 | '(' e ')'         { $$ = $2; }
 | NUM               { $$ = { number: $1 AT(@$) }; }
 | NAME              { $$ = { variable: $1 AT(@$) }; }
 | NAME '(' list ')' { $$ = { callee: $1, list: $3 AT(@$) }; }
 ;
list: e { $$ = [$1]; } | list ',' e { $$.push($3); };
