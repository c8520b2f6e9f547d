/* A calculator with variables, functions and error recovery. Statements end at `;` or a newline. */

%{
const functions = new Map<string, (...values: number[]) => number>([
  ["abs", Math.abs],
  ["cos", Math.cos],
  ["ln", Math.log],
  ["max", Math.max],
  ["min", Math.min],
  ["sin", Math.sin],
  ["sqrt", Math.sqrt],
]);
%}

%parse-param { variables: Map<string, number> } { print: (value: number) => void }

%token <number> NUM "number"
%token <string> NAME "name"
%type <number> expr
%type <number[]> list

%precedence '='
%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%right '^'

%%

input
  : statements
  | statements expr  { print($expr); }
  ;

statements
  : %empty
  | statements ';'
  | statements expr ';'   { print($expr); }
  | statements error ';'  { yyerrok; }
  ;

expr
  : NUM
  | NAME                { $$ = variables.get($1) ?? (yyerror(`${$1} has no value`), NaN); }
  | NAME '(' list ')'   { $$ = functions.get($1)?.(...$3) ?? (yyerror(`${$1} is not a function`), NaN); }
  | NAME '=' expr       { variables.set($1, $3); $$ = $3; }
  | expr '+' expr       { $$ = $1 + $3; }
  | expr '-' expr       { $$ = $1 - $3; }
  | expr '*' expr       { $$ = $1 * $3; }
  | expr '/' expr       { $$ = $1 / $3; }
  | expr '%' expr       { $$ = $1 % $3; }
  | expr '^' expr       { $$ = $1 ** $3; }
  | '-' expr %prec NEG  { $$ = -$2; }
  | '(' expr ')'        { $$ = $2; }
  ;

list
  : expr           { $$ = [$1]; }
  | list ',' expr  { $$.push($3); }
  ;
