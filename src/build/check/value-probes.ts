/** Statements that make the compiler check what no code of the user's spells out: that `$$` may keep the value of `$1`. */
import type { ParserPlan } from "../../emit/parser/plan.js";
import type { Rule } from "../../grammar/model.js";
import { plainText, text, type Text } from "../../source/text.js";

export interface Probe {
  readonly rule: Rule;
  /** What is wrong if the statement does not compile. */
  readonly problem: string;
  readonly statement: string;
}

export function valueProbes({ grammar, code }: ParserPlan): Probe[] {
  return grammar.rules.flatMap((rule): Probe[] => {
    const { tag, name, isMidRule } = grammar.symbols[rule.lhs];
    const own = rule.steps?.at(-1);
    if (!tag || tag.isInferred || (own ? own.action : code.actions.get(rule.id)?.givesValue)) return [];
    const isEmpty = (own?.parts ?? rule.rhs).length === 0;
    const firstTag = own ? own.firstTag : grammar.symbols[rule.rhs[0]]?.tag;
    // Of what is inlined, only a group is sure to have a type.
    if (own && !(firstTag?.isInferred && !own.isStandard)) return [];
    const given: Text = isEmpty ? ["undefined"] : code.types.of(firstTag);
    const owner = isMidRule ? "this mid-rule action" : `\`${name}\``;
    const problem =
      rule.action || isEmpty
        ? `this rule never sets \`$$\`, which ${owner} needs`
        : `the default action \`$$ = $1\` does not suit ${owner}`;
    return [
      {
        rule,
        problem,
        statement: plainText(text`void (($1: ${given}) => { const $$: ${code.types.of(tag)} = $1; return $$; });`),
      },
    ];
  });
}
