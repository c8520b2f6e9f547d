%lex
%%
\s+  /* skip */
\"(?:[^"\\]|\\.)*\"  { yytext = yytext.includes("\\") ? JSON.parse(yytext) : yytext.slice(1, -1); return "STRING"; }
"-"?(?:"0"|[1-9][0-9]*)(?:"."[0-9]+)?(?:[eE][-+]?[0-9]+)?  return "NUMBER";
[{}\[\]:,]  return yytext;
"true"  return "TRUE";
"false"  return "FALSE";
"null"  return "NULL";
<<EOF>>  return "EOF";
/lex
%%
text: value EOF { return $1; };
value: STRING { $$ = $1; } | NUMBER { $$ = Number($1); } | TRUE { $$ = true; } | FALSE { $$ = false; } | NULL { $$ = null; }
  | "[" "]" { $$ = []; } | "[" elements "]" { $$ = $2; } | "{" "}" { $$ = {}; } | "{" members "}" { $$ = $2; };
elements: value { $$ = [$1]; } | elements "," value { $1.push($3); };
members: STRING ":" value { $$ = {}; $$[$1] = $3; } | members "," STRING ":" value { $1[$3] = $5; };
