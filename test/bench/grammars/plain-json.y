%code requires {
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
}

%token <string> STRING
%token <number> NUMBER
%type <Json> value
%type <{ [key: string]: Json }> members

%%

value
  : STRING                              { $$ = $1; }
  | NUMBER                              { $$ = $1; }
  | "true"                              { $$ = true; }
  | "false"                             { $$ = false; }
  | "null"                              { $$ = null; }
  | '[' separated_list(',', value) ']'  { $$ = $2; }
  | '{' '}'                             { $$ = {}; }
  | '{' members '}'                     { $$ = $2; }
  ;

members
  : STRING ':' value              { $$ = {}; $$[$1] = $3; }
  | members ',' STRING ':' value  { $$ = $1; $$[$3] = $5; }
  ;
