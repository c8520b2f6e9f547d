import type { SetGrammar } from "../grammar/tokens.js";
import type { GrammarFile } from "../syntax/tree.js";

/** A grammar whose code is to be translated. */
export interface Sources extends SetGrammar {
  readonly file: GrammarFile;
  /** Of a `%union` that was dropped with the grammar's code. A scanner may still write `yylval.member`. */
  readonly droppedMembers?: ReadonlySet<string>;
}

/** The grammar as `--actions=tree` and `none` see it: with no code, and so with no types. */
export function withoutCode({ file, grammar, settings }: Sources): Sources {
  const symbols = grammar.symbols.map((symbol) => ({
    ...symbol,
    tag: undefined,
    destructor: undefined,
    printer: undefined,
    insert: undefined,
  }));
  const rules = grammar.rules.map((rule) => ({ ...rule, action: undefined, steps: undefined, merge: undefined }));
  const hasUnion = file.entries.some((entry) => entry.kind === "code" && entry.role === "union");
  return {
    droppedMembers: new Set(hasUnion ? grammar.symbols.flatMap(({ tag }) => tag?.text ?? []) : []),
    file: { name: file.name, entries: [] },
    grammar: { ...grammar, symbols, rules, uselessSymbols: [] },
    settings: { ...settings, valueType: undefined },
  };
}
