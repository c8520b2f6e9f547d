/* A small language with closures. The parser builds the tree of ast.ts, and mends syntax errors, so that one run finds them all. */

%{
import type { Expression, Operator, Statement } from "./ast.js";
%}

%define parse.recovery repair

/* moo gives every value as a string. */
%token <string> NUMBER "number" STRING "string" NAME "name"
%insert { $$ = "0"; } NUMBER
%insert { $$ = "_"; } NAME
%token LET "let" FN "fn" IF "if" ELSE "else" WHILE "while" PRINT "print" RETURN "return" TRUE "true" FALSE "false"
%token LE "<=" GE ">=" EQ "==" NE "!=" AND "&&" OR "||"

%type <Statement[]> program block
%type <Statement> statement
%type <Expression> expr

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

program: statement*;

block: delimited('{', statement*, '}');

statement
  : "let" NAME '=' expr ';'                       { $$ = { kind: "let", name: $NAME, value: $expr }; }
  | "fn" NAME '(' separated_list(',', NAME)[parameters] ')' block
      { $$ = { kind: "function", name: $NAME, parameters: $parameters, body: $block }; }
  | "if" '(' expr ')' statement[then] %prec THEN  { $$ = { kind: "if", condition: $expr, then: $then }; }
  | "if" '(' expr ')' statement[then] "else" statement[otherwise]
      { $$ = { kind: "if", condition: $expr, then: $then, otherwise: $otherwise }; }
  | "while" '(' expr ')' statement[body]          { $$ = { kind: "while", condition: $expr, body: $body }; }
  | "print" expr ';'                              { $$ = { kind: "print", value: $expr }; }
  | "return" expr ';'                             { $$ = { kind: "return", value: $expr }; }
  | expr ';'                                      { $$ = { kind: "expression", value: $expr }; }
  | block                                         { $$ = { kind: "block", body: $block }; }
  ;

expr
  : NUMBER                { $$ = { kind: "literal", value: Number($1) }; }
  | STRING                { $$ = { kind: "literal", value: $1 }; }
  | "true"                { $$ = { kind: "literal", value: true }; }
  | "false"               { $$ = { kind: "literal", value: false }; }
  | NAME                  { $$ = { kind: "variable", name: $1, at: @1 }; }
  | NAME '=' expr         { $$ = { kind: "assign", name: $1, value: $3, at: @1 }; }
  | expr operator expr    { $$ = { kind: "binary", operator: $operator, left: $1, right: $3, at: @operator }; }
  | '-' expr %prec UNARY  { $$ = { kind: "unary", operator: "-", operand: $2, at: @$ }; }
  | '!' expr %prec UNARY  { $$ = { kind: "unary", operator: "!", operand: $2, at: @$ }; }
  | expr '(' separated_list(',', expr) ')'
      { $$ = { kind: "call", callee: $1, args: $3, at: @$ }; }
  | '(' expr ')'          { $$ = $2; }
  ;

/* Being inline, each operator gives its own precedence to the rule that it stands in. */
%inline operator <Operator>
  : "||"  { $$ = "||"; }
  | "&&"  { $$ = "&&"; }
  | "=="  { $$ = "=="; }
  | "!="  { $$ = "!="; }
  | '<'   { $$ = "<"; }
  | "<="  { $$ = "<="; }
  | '>'   { $$ = ">"; }
  | ">="  { $$ = ">="; }
  | '+'   { $$ = "+"; }
  | '-'   { $$ = "-"; }
  | '*'   { $$ = "*"; }
  | '/'   { $$ = "/"; }
  | '%'   { $$ = "%"; }
  ;
