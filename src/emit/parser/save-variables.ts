/** How a GLR parser keeps the `yylval` and `yylloc` that are not its own: the module's, or the scanner's. */
import type { ClassicLexer } from "../../code/model.js";
import { procedure, type Statement } from "../statements.js";
import type { ParserPlan } from "./plan.js";

/** A statement that keeps a variable, and one that puts it back. */
type Saving = readonly [keep: string, putBack: string];

function classicSavings({ yylval, yylloc, isRecord, constants }: ClassicLexer): Saving[] {
  const fields = (name: string, copy: string): Saving => [
    `const ${copy} = yysnapshot(${name});`,
    constants.has(name) ? `${copy}();` : `${name} = ${copy}();`,
  ];
  const savings = yylloc ? [fields(yylloc, "yyoldLocation")] : [];
  if (yylval && isRecord) savings.push(fields(yylval, "yyoldValue"));
  else if (yylval && !constants.has(yylval)) savings.push([`const yyoldValue = ${yylval};`, `${yylval} = yyoldValue;`]);
  return savings;
}

/** A function outside the actions, such as `yyerror`, reads the scanner's `yylloc`. */
const SCANNER_LOCATION: Saving = [
  "const yyoldLocation = yy.lexer instanceof YYScanner ? { ...yy.lexer.yylloc } : undefined;",
  "if (yyoldLocation) (yy.lexer as YYScanner).yylloc = yyoldLocation;",
];

export function saveVariables({ code, mentioned }: ParserPlan): Statement {
  const { lexer } = code.callbacks;
  const savings = lexer ? classicSavings(lexer) : code.scanner && mentioned.has(".yylloc") ? [SCANNER_LOCATION] : [];
  const body = [...savings.map(([keep]) => keep), `return () => { ${savings.map(([, put]) => put).join(" ")} };`];
  return procedure({ yy: "YYParser" }, "(() => void) | undefined", savings.length > 0 ? body : ["return undefined;"]);
}
