/* Python 3.11, to a typed tree. The kinds are named as in Python's `ast` module where it has the like. */

%glr-parser
%locations
%expect 6
%expect-rr 2

%token <string> NAME NUMBER IMAGINARY STRING
/* A group leaves out what is written as a literal, so the rules use these aliases. */
%token NEWLINE "newline" INDENT "indent" DEDENT "dedent"

/* `case` is a keyword only where no name can stand. `match` can begin a statement either way, so GLR tries both. */
%fallback NAME "case"

%left "or"
%left "and"
%precedence "not"

%left '|'
%left '^'
%left '&'
%left "<<" ">>"
%left '+' '-'
%left '*' '@' '/' "//" '%'
%precedence '~'
%right "**"

/* One or more, and a comma may follow. */
%rule %inline listed(X) <X[]>: separated_nonempty_list(',', X) | separated_nonempty_list(',', X) ',';

%rule %inline any_listed(X) <X[]>
  : %empty  { $$ = []; }
  | listed(X)
  ;

/* One or more, with at least one separator. */
%rule several(X, S) <X[]>
  : terminated(X, S)+
  | terminated(X, S)+ X  { $$ = [...$1, $2]; }
  ;

%rule one_or_tuple(X)
  : X
  | several(X, ',')[elts]  %node Tuple
  ;

%%

module: statement*[body] %node Module;

/* ---- Statements */

statement: compound_statement | line;

line
  : (simple_statement "newline")
  | several(simple_statement, ';')[body] "newline"  %node Statements
  ;

simple_statement
  : value[value]                                                          %node Expr
  | (target '=')+[targets] value[value]                                   %node Assign
  | single_target[target] augmented[op] value[value]                      %node AugAssign
  | single_target[target] ':' expression[annotation] ('=' value)?[value]  %node AnnAssign
  | "return" expressions?[value]                                          %node Return
  | "raise"                                                               %node Raise
  | "raise" expression[exc] ("from" expression)?[cause]                   %node Raise
  | "assert" expression[test] (',' expression)?[msg]                      %node Assert
  | "del" listed(deleted)[targets]                                        %node Delete
  | "global" separated_nonempty_list(',', name)[names]                    %node Global
  | "nonlocal" separated_nonempty_list(',', name)[names]                  %node Nonlocal
  | "import" separated_nonempty_list(',', alias(dotted))[names]           %node Import
  | "from" ('.' | "...")+[dots] "import" imported[names]                  %node ImportFrom
  | "from" ('.' | "...")+[dots] dotted[module] "import" imported[names]   %node ImportFrom
  | "from" dotted[module] "import" imported[names]                        %node ImportFrom
  | "pass"                                                                %node Pass
  | "break"                                                               %node Break
  | "continue"                                                            %node Continue
  ;

value: expressions | yield;
augmented: ("+=" | "-=" | "*=" | "@=" | "/=" | "//=" | "%=" | "**=" | "&=" | "|=" | "^=" | "<<=" | ">>=");

%rule alias(X): X[name] ("as" name)?[asname] %node Alias;
imported: ('*') | separated_nonempty_list(',', alias(name)) | ('(' listed(alias(name)) ')');
dotted: separated_nonempty_list('.', name);

/* What is assigned to is read as an expression, and then checked. */
target: expressions { checkTarget($1, "assign to", yyerror); };
single_target: expressions { checkSingleTarget($1, yyerror); };
bound: starred(primary) { checkTarget($1, "assign to", yyerror); };
deleted: primary { checkTarget($1, "delete", yyerror); };

compound_statement
  : "if" named[test] block[body] else_branch?[orelse]                                   %node If
  | "while" named[test] block[body] else?[orelse]                                       %node While
  | "for" loop_target[target] "in" expressions[iter] block[body] else?[orelse]          %node For
  | "async" "for" loop_target[target] "in" expressions[iter] block[body] else?[orelse]  %node AsyncFor
  | "with" with_items[items] block[body]                                                %node With
  | "async" "with" with_items[items] block[body]                                        %node AsyncWith
  | "try" block[body] finally[finalbody]                                                %node Try
  | "try" block[body] handler+[handlers] else?[orelse] finally?[finalbody]              %node Try
  | "try" block[body] star_handler+[handlers] else?[orelse] finally?[finalbody]         %node TryStar
  | "match" subject[subject] ':' "newline" "indent" case+[cases] "dedent"               %node Match
  | ('@' named "newline")+[decorators] definition[definition]                           %node Decorated
  | definition
  ;

%rule %inline single(X) <X[]>: X { $$ = [$1]; };
block: (':' "newline" "indent" statement+ "dedent") | (':' single(line));
else: ("else" block);
finally: ("finally" block);

else_branch
  : else
  | "elif" named[test] block[body] else_branch?[orelse]  %node If
  ;

loop_target: one_or_tuple(bound);

/* `with (a, b):` has two items, and not one that is a tuple. */
with_items: ('(' listed(with_item) ')') %dprec 2 | separated_nonempty_list(',', with_item) %dprec 1;

with_item
  : expression[context]                     %node WithItem
  | expression[context] "as" bound[target]  %node WithItem
  ;

handler
  : "except" block[body]                                      %node ExceptHandler
  | "except" expression[type] ("as" name)?[name] block[body]  %node ExceptHandler
  ;

star_handler: "except" '*' expression[type] ("as" name)?[name] block[body] %node ExceptHandler;

definition
  : "def" name[name] '(' parameters[args] ')' ("->" expression)?[returns] block[body]          %node FunctionDef
  | "async" "def" name[name] '(' parameters[args] ')' ("->" expression)?[returns] block[body]  %node AsyncFunctionDef
  | "class" name[name] ('(' arguments ')')?[bases] block[body]                                 %node ClassDef
  ;

%rule parameter(Hint, StarHint)
  : name[name] Hint[annotation] ('=' expression)?[default]  %node Parameter
  | '*' name[name] StarHint[annotation]                     %node VarArgs
  | "**" name[name] Hint[annotation]                        %node KwArgs
  | ('/' | '*')[mark]                                       %node Separator
  ;

%inline no_hint: %empty;
parameters: any_listed(parameter((':' expression)?, (':' star_expression)?)) { checkParameters($1, yyerror); };
lambda_parameters: any_listed(parameter(no_hint, no_hint)) { checkParameters($1, yyerror); };

/* ---- Patterns */

subject
  : named
  | several(star_named, ',')[elts]  %node Tuple
  ;

case: "case" patterns[pattern] ("if" named)?[guard] block[body] %node MatchCase;

patterns
  : pattern
  | several(star_pattern, ',')[patterns]  %node MatchSequence
  ;

star_pattern
  : pattern
  | '*' name[name]  %node MatchStar
  ;

pattern
  : choices
  | choices[pattern] "as" capture[name]  %node MatchAs
  ;

choices
  : closed_pattern
  | choices[left] '|' closed_pattern[right]  %node MatchOr
  ;

capture: name { if ($1 === "_") yyerror("cannot use '_' as a target", @1); };

closed_pattern
  : name[name]                                            %node MatchAs
  | pattern_value[value]                                  %node MatchValue
  | ('(' pattern ')')
  | '(' several(star_pattern, ',')?[patterns] ')'         %node MatchSequence
  | '[' any_listed(star_pattern)[patterns] ']'            %node MatchSequence
  | '{' any_listed(key_pattern)[entries] '}'              %node MatchMapping
  | '{' (separated_nonempty_list(',', key_pattern) ',' | %empty)[entries] "**" capture[rest] ioption(',') '}'
                                                          %node MatchMapping
  | qualified[cls] '(' any_listed(pattern)[patterns] ')'  %node MatchClass
  | qualified[cls] '(' (separated_nonempty_list(',', pattern) ',' | %empty)[patterns] listed(keyword_pattern)[keywords]
      ')'                                                 %node MatchClass
  ;

key_pattern: pattern_value[key] ':' pattern[pattern] %node MatchEntry;
keyword_pattern: name[name] '=' pattern[pattern] %node MatchKeyword;

pattern_value
  : attribute
  | singleton
  | strings
  | signed(real)
  | signed(imaginary)
  | signed(real)[left] ('+' | '-')[op] imaginary[right]  %node BinOp
  ;

%rule signed(X)
  : X
  | '-'[op] X[operand]  %node UnaryOp
  ;

qualified
  : name[id]  %node Name
  | attribute
  ;

attribute: qualified[value] '.' name[attr] %node Attribute;

/* ---- Expressions */

%rule starred(X)
  : X
  | '*' X[value]  %node Starred
  ;

expressions: one_or_tuple(star_expression);

star_expression
  : expression
  | '*' operand[value]  %node Starred
  ;

star_named
  : named
  | '*' operand[value]  %node Starred
  ;

named
  : expression
  | name[target] ":=" expression[value]  %node NamedExpr
  ;

yield
  : "yield" expressions?[value]       %node Yield
  | "yield" "from" expression[value]  %node YieldFrom
  ;

expression
  : logic
  | logic[body] "if" logic[test] "else" expression[orelse]  %node IfExp
  | "lambda" lambda_parameters[args] ':' expression[body]   %node Lambda
  ;

logic
  : operand
  | operand[left] comparison+[comparisons]       %node Compare
  | "not"[op] logic[operand]                     %node UnaryOp
  | logic[left] ("and" | "or")[op] logic[right]  %node BoolOp
  ;

comparison
  : ('<' | '>' | "==" | "!=" | "<=" | ">=" | "in" | "not" "in" | "is" | "is" "not")[op] operand[right]  %node Comparison
  ;

operand
  : primary
  | "await" primary[value]                            %node Await
  | ('+' | '-' | '~')[op] operand[operand] %prec '~'  %node UnaryOp
  | operand[left] ('|' | '^' | '&' | "<<" | ">>" | '+' | '-' | '*' | '@' | '/' | "//" | '%' | "**")[op] operand[right]
                                                      %node BinOp
  ;

primary
  : name[id]                                                           %node Name
  | primary[value] '.' name[attr]                                      %node Attribute
  | primary[func] '(' (arguments | single(generator))[args] ')'        %node Call
  | primary[value] '[' one_or_tuple(slice)[slice] ']'                  %node Subscript
  | '(' several(star_named, ',')?[elts] ')'                            %node Tuple
  | '[' any_listed(star_named)[elts] ']'                               %node List
  | '{' listed(star_named)[elts] '}'                                   %node Set
  | '{' any_listed(entry)[entries] '}'                                 %node Dict
  | '[' named[elt] clause+[generators] ']'                             %node ListComp
  | '{' named[elt] clause+[generators] '}'                             %node SetComp
  | '{' expression[key] ':' expression[value] clause+[generators] '}'  %node DictComp
  | "..."[value]                                                       %node Constant
  | ('(' (named | yield | generator) ')')
  | singleton
  | strings
  | real
  | imaginary
  ;

generator: named[elt] clause+[generators] %node GeneratorExp;
clause: boption("async")[isAsync] "for" loop_target[target] "in" logic[iter] ("if" logic)*[ifs] %node Comprehension;

entry
  : expression[key] ':' expression[value]  %node Entry
  | "**" operand[value]                    %node Unpacked
  ;

slice
  : named
  | '*' expression[value]  %node Starred
  | ioption(expression)[lower] ':' expression?[upper] (':' expression?)?[step]  %node Slice
  ;

arguments: any_listed(argument) { checkArguments($1, yyerror); };

argument
  : named
  | '*' expression[value]            %node Starred
  | name[arg] '=' expression[value]  %node Keyword
  | "**" expression[value]           %node Unpacked
  ;

singleton: ("None" | "True" | "False")[value] %node Constant;
real: NUMBER[text] %node Number;
imaginary: IMAGINARY[text] %node Number;
strings: string_parts[parts] %node Strings;
string_parts: STRING+ { checkStrings($1, @1, yyerror); };
name: NAME | ("match");

%%

type Report = (message: string, location: Location) => void;

function checkTarget(node: Node, verb: "assign to" | "delete", report: Report): void {
  if (node.kind === "Name" || node.kind === "Attribute" || node.kind === "Subscript") return;
  const hasTargets = node.kind === "Tuple" || node.kind === "List" || (node.kind === "Starred" && verb !== "delete");
  if (hasTargets) for (const child of childrenOf(node)) checkTarget(child, verb, report);
  else report(`cannot ${verb} this expression`, node.location);
}

function checkSingleTarget({ kind, location }: Node, report: Report): void {
  if (kind !== "Name" && kind !== "Attribute" && kind !== "Subscript")
    report("only a name, an attribute or a subscript can be annotated or updated", location);
}

function checkArguments(args: readonly Node[], report: Report): void {
  let hasKeyword = false;
  let hasUnpacked = false;
  for (const { kind, location } of args) {
    if (kind === "Keyword") hasKeyword = true;
    else if (kind === "Unpacked") hasUnpacked = true;
    else if (hasUnpacked || (hasKeyword && kind !== "Starred"))
      report("a positional argument cannot follow a keyword argument", location);
  }
}

function checkParameters(parameters: readonly (Parameter | VarArgs | KwArgs | Separator)[], report: Report): void {
  let hasDefault = false;
  let hasSlash = false;
  let hasStar = false;
  for (const [index, each] of parameters.entries()) {
    const next = parameters[index + 1];
    if (each.kind === "KwArgs") {
      if (next) report("no parameter can follow `**`", next.location);
    } else if (each.kind === "Parameter") {
      if (hasDefault && !hasStar && !each.default) report("this parameter needs a default too", each.location);
      hasDefault ||= each.default !== undefined;
    } else if (each.kind === "Separator" && each.mark === "/") {
      if (index === 0 || hasSlash || hasStar)
        report("`/` may stand once, after a parameter and before `*`", each.location);
      hasSlash = true;
    } else {
      if (hasStar) report("`*` may stand only once", each.location);
      if (each.kind === "Separator" && next?.kind !== "Parameter")
        report("a name must follow a bare `*`", each.location);
      hasStar = true;
    }
  }
}

function checkStrings(parts: readonly string[], location: Location, report: Report): void {
  if (parts.length === 1) return;
  const isBytes = (part: string): boolean => /^r?b/i.test(part);
  if (parts.some(isBytes) && !parts.every(isBytes)) report("cannot mix bytes and text", location);
}
