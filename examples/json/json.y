/* JSON, as in RFC 8259. */

%code requires {
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
}

%token <string> STRING "string"
%token <number> NUMBER "number"
%token TRUE "true" FALSE "false" NULL "null"
%type <Json> value
%type <Json[]> elements
%type <[string, Json]> member
%type <[string, Json][]> members

%%

value
  : STRING            { $$ = $1; }
  | NUMBER            { $$ = $1; }
  | "true"            { $$ = true; }
  | "false"           { $$ = false; }
  | "null"            { $$ = null; }
  | '[' ']'           { $$ = []; }
  | '[' elements ']'  { $$ = $elements; }
  | '{' '}'           { $$ = {}; }
  /* Unlike assignment, fromEntries takes "__proto__" as an ordinary key. */
  | '{' members '}'   { $$ = Object.fromEntries($members); }
  ;

elements
  : value               { $$ = [$value]; }
  | elements ',' value  { $$.push($value); }
  ;

members
  : member              { $$ = [$member]; }
  | members ',' member  { $$.push($member); }
  ;

member
  : STRING ':' value  { $$ = [$STRING, $value]; }
  ;
