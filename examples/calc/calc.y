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

/* Reducing `error` to a statement waits for the statement's end, so that recovery keeps the earlier results. */
%define lr.default-reduction accepting

%parse-param { variables: Map<string, number> }

%token <number> NUM "number"
%token <string> NAME "name"
%type <number> expr
%type <number[]> program statement arguments

%precedence '='
%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%right '^'

%%

program
  : statement
  | program ';' statement  { $$.push(...$statement); }
  ;

statement
  : %empty  { $$ = []; }
  | expr    { $$ = [$expr]; }
  | error   { $$ = []; yyerrok; }
  ;

expr
  : NUM
  | NAME
      {
        if (!variables.has($NAME)) {
          yyerror(`${$NAME} has no value`, @NAME);
          YYERROR;
        }
        $$ = variables.get($NAME)!;
      }
  | NAME '(' arguments ')'
      {
        const apply = functions.get($NAME);
        if (!apply) {
          yyerror(`${$NAME} is not a function`, @NAME);
          YYERROR;
        }
        $$ = apply(...$arguments);
      }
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

arguments
  : expr                { $$ = [$1]; }
  | arguments ',' expr  { $$.push($3); }
  ;
