/* A small language with closures. The parser builds the tree of ast.ts, and resumes after an error at the next `;`. */

%{
import type { Expression, Operator, Statement } from "./ast.js";

function binary(left: Expression, operator: Operator, right: Expression, at: Location): Expression {
  return { kind: "binary", operator, left, right, at };
}
%}

%locations

/* moo gives every value as a string. */
%token <string> NUMBER "number" STRING "string" NAME "name"
%token LET "let" FN "fn" IF "if" ELSE "else" WHILE "while" PRINT "print" RETURN "return" TRUE "true" FALSE "false"
%token LE "<=" GE ">=" EQ "==" NE "!=" AND "&&" OR "||"

%type <Statement[]> statements block
%type <Statement> statement
%type <Expression> expr
%type <Expression[]> arguments argument_list
%type <string[]> parameters parameter_list

/* An `else` belongs to the nearest `if`. */
%precedence THEN
%precedence "else"

%precedence '='
%left "||"
%left "&&"
%nonassoc "==" "!="
%nonassoc '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/' '%'
%precedence UNARY
%precedence '('

%%

statements
  : %empty                { $$ = []; }
  | statements statement  { $$.push($statement); }
  | statements error ';'  { yyerrok; }
  ;

block
  : '{' statements '}'  { $$ = $statements; }
  ;

statement
  : "let" NAME '=' expr ';'             { $$ = { kind: "let", name: $NAME, value: $expr }; }
  | "fn" NAME '(' parameters ')' block  { $$ = { kind: "function", name: $NAME, parameters: $parameters, body: $block }; }
  | "if" '(' expr ')' statement[then] %prec THEN
      { $$ = { kind: "if", condition: $expr, then: $then }; }
  | "if" '(' expr ')' statement[then] "else" statement[otherwise]
      { $$ = { kind: "if", condition: $expr, then: $then, otherwise: $otherwise }; }
  | "while" '(' expr ')' statement[body]
      { $$ = { kind: "while", condition: $expr, body: $body }; }
  | "print" expr ';'   { $$ = { kind: "print", value: $expr }; }
  | "return" expr ';'  { $$ = { kind: "return", value: $expr }; }
  | expr ';'           { $$ = { kind: "expression", value: $expr }; }
  | block              { $$ = { kind: "block", body: $block }; }
  ;

expr
  : NUMBER                  { $$ = { kind: "literal", value: Number($1) }; }
  | STRING                  { $$ = { kind: "literal", value: $1 }; }
  | "true"                  { $$ = { kind: "literal", value: true }; }
  | "false"                 { $$ = { kind: "literal", value: false }; }
  | NAME                    { $$ = { kind: "variable", name: $1, at: @1 }; }
  | NAME '=' expr           { $$ = { kind: "assign", name: $1, value: $3, at: @1 }; }
  | expr "||" expr          { $$ = binary($1, "||", $3, @2); }
  | expr "&&" expr          { $$ = binary($1, "&&", $3, @2); }
  | expr "==" expr          { $$ = binary($1, "==", $3, @2); }
  | expr "!=" expr          { $$ = binary($1, "!=", $3, @2); }
  | expr '<' expr           { $$ = binary($1, "<", $3, @2); }
  | expr "<=" expr          { $$ = binary($1, "<=", $3, @2); }
  | expr '>' expr           { $$ = binary($1, ">", $3, @2); }
  | expr ">=" expr          { $$ = binary($1, ">=", $3, @2); }
  | expr '+' expr           { $$ = binary($1, "+", $3, @2); }
  | expr '-' expr           { $$ = binary($1, "-", $3, @2); }
  | expr '*' expr           { $$ = binary($1, "*", $3, @2); }
  | expr '/' expr           { $$ = binary($1, "/", $3, @2); }
  | expr '%' expr           { $$ = binary($1, "%", $3, @2); }
  | '-' expr %prec UNARY    { $$ = { kind: "unary", operator: "-", operand: $2, at: @$ }; }
  | '!' expr %prec UNARY    { $$ = { kind: "unary", operator: "!", operand: $2, at: @$ }; }
  | expr '(' arguments ')'  { $$ = { kind: "call", callee: $1, args: $3, at: @$ }; }
  | '(' expr ')'            { $$ = $2; }
  ;

arguments
  : %empty  { $$ = []; }
  | argument_list
  ;

argument_list
  : expr                    { $$ = [$expr]; }
  | argument_list ',' expr  { $$.push($expr); }
  ;

parameters
  : %empty  { $$ = []; }
  | parameter_list
  ;

parameter_list
  : NAME                     { $$ = [$NAME]; }
  | parameter_list ',' NAME  { $$.push($NAME); }
  ;
