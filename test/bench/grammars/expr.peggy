{
  function fold(left, rest) {
    for (const [op, right] of rest) left = { op, left, right AT({ start: left.at.start, end: right.at.end }) };
    return left;
  }
}
program = _ @statement*
statement = name:name "=" _ value:or ";" _ { return { name, value }; }
or = head:and rest:(@"||" _ @and)* { return fold(head, rest); }
and = head:comparison rest:(@"&&" _ @comparison)* { return fold(head, rest); }
comparison = head:sum rest:(@("<" / "==") _ @sum)* { return fold(head, rest); }
sum = head:product rest:(@[-+] _ @product)* { return fold(head, rest); }
product = head:operand rest:(@[*/] _ @operand)* { return fold(head, rest); }
operand
  = digits:$[0-9]+ _ { return { number: Number(digits) AT(location()) }; }
  / name:name list:("(" _ @or|1.., "," _| ")" _)? { return list ? { callee: name, list AT(location()) } : { variable: name AT(location()) }; }
  / "(" _ @or ")" _
  / "-" _ negated:operand { return { negated AT(location()) }; }
name = @$([a-z_] [a-z_0-9]*) _
_ = [ \n]*
