/* A small SQL. It has no actions: its rules' names tell an editor what kind of name may come. */

%define api.complete

%token <string> NAME "name" STRING "string"
%token <number> NUMBER "number"

%left "OR"
%left "AND"
%precedence "NOT"
%nonassoc '=' "<>" '<' "<=" '>' ">=" "LIKE" "IN" "IS"
%left '+' '-'
%left '*' '/'

%%

script: separated_nonempty_list(';', statement?);

statement: select | insert | update | delete;

select
  : "SELECT" "DISTINCT"? separated_nonempty_list(',', result) "FROM" source join* where? group_by? order_by?
      ("LIMIT" NUMBER)?
  ;

insert
  : "INSERT" "INTO" table '(' separated_nonempty_list(',', column) ')' "VALUES" '('
      separated_nonempty_list(',', expression) ')'
  ;

update: "UPDATE" table "SET" separated_nonempty_list(',', (column '=' expression)) where?;

delete: "DELETE" "FROM" table where?;

result: '*' | expression ("AS" alias)?;
source: table "AS"? alias | table;
join: ("INNER" | "LEFT")? "JOIN" source "ON" expression;
where: "WHERE" expression;
group_by: "GROUP" "BY" separated_nonempty_list(',', expression) ("HAVING" expression)?;
order_by: "ORDER" "BY" separated_nonempty_list(',', (expression ("ASC" | "DESC")?));

expression
  : expression ("OR" | "AND") expression
  | "NOT" expression
  | expression ('=' | "<>" | '<' | "<=" | '>' | ">=" | "LIKE") expression
  | expression "IN" '(' (select | separated_nonempty_list(',', expression)) ')' %prec "IN"
  | expression "IS" "NOT"? "NULL" %prec "IS"
  | expression ('+' | '-' | '*' | '/') expression
  | ("COUNT" | "SUM" | "MIN" | "MAX") '(' ('*' | expression) ')'
  | '(' expression ')'
  | qualifier '.' column
  | column
  | NUMBER
  | STRING
  | "NULL"
  ;

table: NAME;
column: NAME;
alias: NAME;
qualifier: NAME;
