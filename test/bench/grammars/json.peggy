start = _ @value
value = @(string / number / object / array / "true" { return true; } / "false" { return false; } / "null" { return null; }) _
object = "{" _ members:member|.., "," _| "}" { const object = {}; for (const [key, value] of members) object[key] = value; return object; }
member = @string _ ":" _ @value
array = "[" _ @value|.., "," _| "]"
string = text:$('"' ([^"\\\x00-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-f]i|4|))* '"') { return text.includes("\\") ? JSON.parse(text) : text.slice(1, -1); }
number = text:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?) { return Number(text); }
_ = [ \t\r\n]*
