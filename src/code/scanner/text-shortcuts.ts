/** The two commonest uses of `yytext` need no string of the whole match, which is worth a tenth of a JSON parse. */
import type { Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import type { ModuleScope } from "../module-scope.js";
import type { NameUse, ParsedCode } from "../parse-code.js";

/** For `Number(yytext)`, and `yytext.slice(1, -1)` where the match is long enough. Nothing for any other use. */
export function shortcutFor(
  { node }: NameUse,
  parsed: ParsedCode,
  shortestMatch: number,
  scope: ModuleScope,
): Edit | undefined {
  const api = typescript();
  const call = api.isPropertyAccessExpression(node.parent) ? node.parent.parent : node.parent;
  if (!api.isCallExpression(call)) return undefined;
  const written = call.getText().replace(/\s/g, "");
  const [, head, tail] = /^yytext\.slice\((\d|[1-9]\d+),-([1-9]\d*)\)$/.exec(written) ?? [];
  if (head && Number(head) + Number(tail) <= shortestMatch)
    return { ...parsed.spanOf(call), replacement: `yy.input.slice(yy.start + ${head}, yy.end - ${tail})` };
  const isGlobal = parsed.uses.some((use) => use.node === call.expression) && !scope.declared.has("Number");
  if (written !== "Number(yytext)" || !isGlobal) return undefined;
  return { ...parsed.spanOf(call), replacement: "yynumberOfText(yy)" };
}
