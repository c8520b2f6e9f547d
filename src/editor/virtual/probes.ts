/** Statements that make the service check, as `--check` does, the value that a typed rule has without setting `$$`. */
import { recipeOf } from "../../expand/recipes.js";
import { textOf, type Span } from "../../source/source-file.js";
import { text, type Text } from "../../source/text.js";
import type { Alternative, SymbolName } from "../../syntax/tree.js";
import type { Pair } from "../model/pair.js";

export interface Probe {
  readonly span: Span;
  /** What is wrong if the statement does not compile. */
  readonly problem: string;
  readonly statement: Text;
}

export const PROBE_NAME = "yyprobe";
const LEAVING = /\b(?:throw|return|YYABORT|YYACCEPT|YYERROR|YYNOMEM)\b/;

/** Nothing where an action may give the value. */
function problemOf(alternative: Alternative, lhs: SymbolName): string | undefined {
  const { elements } = alternative;
  if (recipeOf(alternative)?.kind === "node") return `this node does not suit \`${lhs.spelling}\``;
  const last = elements.at(-1);
  const isPlain = elements.every((each) =>
    each.kind === "symbol" ? !each.name.isInline : each === last && !each.isPredicate,
  );
  if (!isPlain) return undefined;
  if (last?.kind === "symbol") return `the default action \`$$ = $1\` does not suit \`${lhs.spelling}\``;
  const mayGive =
    last &&
    (LEAVING.test(textOf(last.code.span)) || last.code.references.some(({ target }) => target.kind !== "position"));
  return mayGive ? undefined : `this rule never sets \`$$\`, which \`${lhs.spelling}\` needs`;
}

export function probesOf({ file, rules }: NonNullable<Pair["grammar"]>): Probe[] {
  const owners = new Map(
    file.entries.flatMap((entry) => (entry.kind === "rules" ? [[entry.lhs.spelling, entry.lhs]] : [])),
  );
  return [...owners.values()].flatMap((lhs) => {
    const tag = rules.types.tagOf(lhs);
    if (!tag || tag.isInferred) return [];
    return (rules.alternatives.get(lhs.spelling) ?? []).flatMap((alternative) => {
      const problem = problemOf(alternative, lhs);
      if (!problem) return [];
      const span = alternative.node?.span ?? alternative.span;
      // The service underlines the name, so that is as long as what it stands for.
      const name = PROBE_NAME.padEnd(Math.min(span.end - span.start, 200), "_");
      const statement = text`{ const ${{ text: name, origin: span }}: ${rules.typeOf(tag)}\n = yyvalue as ${rules.types.madeBy(alternative)}\n; void ${name}; }\n`;
      return { span, problem, statement };
    });
  });
}
