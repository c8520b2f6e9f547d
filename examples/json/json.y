/* JSON, as in RFC 8259. */

%code requires {
export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };
}

%code {
function set(object: JsonObject, key: string, value: Json): JsonObject {
  // Assigning to "__proto__" would change the prototype.
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  return object;
}
}

%token <Json> NUMBER "number"
%token <string> STRING "string"
%token TRUE "true" FALSE "false" NULL "null"
%type <Json> value
%type <Json[]> elements
%type <JsonObject> members

%%

value
  : STRING            { $$ = $1; }
  | NUMBER
  | "true"            { $$ = true; }
  | "false"           { $$ = false; }
  | "null"            { $$ = null; }
  | '[' ']'           { $$ = []; }
  | '[' elements ']'  { $$ = $elements; }
  | '{' '}'           { $$ = {}; }
  | '{' members '}'   { $$ = $members; }
  ;

elements
  : value               { $$ = [$value]; }
  | elements ',' value  { $$.push($value); }
  ;

members
  : STRING ':' value              { $$ = set({}, $STRING, $value); }
  | members ',' STRING ':' value  { set($1, $STRING, $value); }
  ;
