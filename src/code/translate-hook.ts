/** `%destructor` and `%printer` code, which sees one symbol as `$$` and `@$`. */
import type { Action, Binding, GrammarSymbol } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { textOf } from "../source/source-file.js";
import type { Code, Tag } from "../syntax/tree.js";
import { bindLocals } from "./action-locals.js";
import { controlFlowOf } from "./code-facts.js";
import type { ParsedCode } from "./parse-code.js";
import { text, type Text } from "../source/text.js";
import { userBlock, type Translator } from "./translate-action.js";

/** Binds the references of code that stands outside any rule. */
export function bindLoneSymbol(code: Code, tag: Tag | undefined, diagnostics: Diagnostics): Action {
  const bindings = code.references.flatMap((reference): Binding[] => {
    if (reference.target.kind === "result") return [{ reference, position: "result", tag: reference.tag ?? tag }];
    if (reference.target.kind === "name" && reference.sigil === "$" && !reference.tag) return [];
    diagnostics.error(reference.span, `\`${textOf(reference.span)}\` means nothing outside a rule`, {
      help: "only `$$` and `@$` can be used here",
    });
    return [];
  });
  return { code, bindings, depth: 0, isPredicate: false };
}

/** The statements for symbols of one type, in a function with the parameters `yyvalue` and `yylocation`. */
export function translateHook(
  parsed: ParsedCode,
  action: Action,
  symbol: GrammarSymbol,
  givesValue: boolean,
  { names, types, diagnostics }: Translator,
): Text[] {
  const bindings = action.bindings.map((binding) => ({ ...binding, tag: binding.tag ?? symbol.tag }));
  const { locals, edits, otherUses } = bindLocals(parsed, bindings, types);
  const translation = names.translate(parsed, otherUses, { kind: "hook" });
  if (locals.some(({ sigil }) => sigil === "@")) names.needs.add("locations");
  const loads = locals.map(
    ({ name, sigil, type, isAssigned }) =>
      text`${isAssigned ? "let" : "const"} ${name} = ${sigil === "$" ? text`yyvalue as ${type}` : "yylocation!"};`,
  );
  const result = locals.find(({ sigil, isAssigned }) => sigil === "$" && isAssigned);
  if (givesValue && (!result || locals.length > 1))
    diagnostics.error(parsed.span, "`%insert` must set `$$`, and has no `@$`", {
      help: "write `%insert { $$ = value; } TOKEN`",
    });
  const streams = ["yyo", "yyoutput"]
    .filter((name) => otherUses.some((use) => use.name === name))
    .map((name) => [`const ${name} = yystream;`]);
  return [
    ...translation.setUp.map((statement) => [statement]),
    ...streams,
    ...loads,
    userBlock(parsed, [...edits, ...translation.edits], controlFlowOf(parsed)),
    ...(givesValue && result ? [[`yyvalue = ${result.name};`]] : []),
  ];
}
