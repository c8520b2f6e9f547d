/** Code that stands outside any rule, and sees one symbol as `$$` and `@$`: hooks such as `%destructor`, and `%initial-action`. */
import type { Action, Binding, GrammarSymbol } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { textOf } from "../source/source-file.js";
import { text } from "../source/text.js";
import { pushTo } from "../support/lists.js";
import type { Code, HookDeclaration } from "../syntax/tree.js";
import { bindLocals } from "./action-locals.js";
import { userBlock } from "./control-flow.js";
import type { FreeName, HookCase, Translated } from "./model.js";
import type { ParsedCode } from "./parse-code.js";
import { frameOf, translateAction, type Translator } from "./translate-action.js";

export interface LoneBody {
  readonly action: Action;
  readonly parsed: ParsedCode;
}

export function bindLoneSymbol(code: Code, diagnostics: Diagnostics): Action {
  const bindings = code.references.flatMap((reference): Binding[] => {
    if (reference.target.kind === "result") return [{ reference, position: "result", tag: reference.tag }];
    if (reference.target.kind === "name" && reference.sigil === "$" && !reference.tag) return [];
    diagnostics.error(reference.span, `\`${textOf(reference.span)}\` means nothing outside a rule`, {
      help: "only `$$` and `@$` can be used here",
    });
    return [];
  });
  return { code, bindings, depth: 0, isPredicate: false };
}

/** The statements for symbols of one type, in a function with the parameters `yyvalue` and `yylocation`. */
function translateHook(
  { action, parsed }: LoneBody,
  symbol: GrammarSymbol,
  givesValue: boolean,
  { names, types, diagnostics }: Translator,
): Translated {
  const bindings = action.bindings.map((binding) => ({ ...binding, tag: binding.tag ?? symbol.tag }));
  const { locals, edits, otherUses } = bindLocals(parsed, bindings, types);
  const translation = names.translate(parsed, otherUses, { kind: "hook" });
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
  const stores = givesValue && result ? [[`yyvalue = ${result.name};`]] : [];
  const { code, completes } = userBlock(parsed, [...edits, ...translation.edits], names.returnsNormally, givesValue);
  return {
    statements: [...translation.setUp.map((statement) => [statement]), ...streams, ...loads, code, ...stores],
    completes,
    free: translation.free,
    usesLocations: locals.some(({ sigil }) => sigil === "@"),
  };
}

export function translateHooks(
  hook: HookDeclaration["hook"],
  bodies: ReadonlyMap<Code, LoneBody>,
  translator: Translator,
): HookCase[] {
  const groups = new Map<string, GrammarSymbol[]>();
  for (const symbol of translator.grammar.symbols) {
    const code = symbol[hook];
    if (code && bodies.has(code)) pushTo(groups, `${code.span.start} ${symbol.tag?.text}`, symbol);
  }
  return [...groups.values()].map((symbols) => ({
    symbols: symbols.map(({ id }) => id),
    ...translateHook(bodies.get(symbols[0][hook]!)!, symbols[0], hook === "insert", translator),
  }));
}

export interface InitialAction {
  readonly free: readonly FreeName[];
  /** In the classic protocol, its `$$` and `@$` are the lexer's `yylval` and `yylloc`, of those that the module has. */
  sharingWith(variables: ReadonlySet<string>): Translated;
}

export function translateInitialAction({ action, parsed }: LoneBody, translator: Translator): InitialAction {
  const translated = translateAction(parsed, action, undefined, { ...frameOf(0, 0), isFollowed: true }, translator);
  return {
    free: translated.free,
    sharingWith(variables) {
      const stores = translated.locals.flatMap(({ name, sigil, isAssigned, isMutated }) => {
        const variable = sigil === "$" ? "yylval" : "yylloc";
        return variables.has(variable) && (isAssigned || isMutated)
          ? [text`${variable} = ${name} as typeof ${variable};`]
          : [];
      });
      return { ...translated, statements: [...translated.statements, ...stores] };
    },
  };
}
