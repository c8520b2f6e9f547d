/** The one function that holds all the actions of a Jison grammar, and so lets them share their variables. */
import { rewritePiece, translateJisonAction, withOutcomes } from "../../code/jison/translate-action.js";
import { joinTexts, plainText, text, type Text } from "../../source/text.js";
import type { JisonAlternative, JisonGrammar } from "../../syntax/jison/model.js";

export interface JisonActions {
  readonly code: Text;
  /** Whether any code could see a location. */
  readonly locates: boolean;
}

const SEES_LOCATIONS = /_\$|\bthis\b(?!\.)|\barguments\b|\beval\b/;

/** Rule `n` is `alternatives[n - 1]`. */
export function writeActions(
  { actionCode, parameters }: JisonGrammar,
  alternatives: readonly JisonAlternative[],
): JisonActions {
  const cases = new Map<string, { readonly labels: string[]; readonly body: Text }>();
  alternatives.forEach(({ action, parts }, index) => {
    if (!action) return;
    const body = translateJisonAction(action, parts);
    const key = plainText(body);
    if (!cases.has(key)) cases.set(key, { labels: [], body });
    cases.get(key)!.labels.push(`case ${index + 1}:`);
  });
  const before = actionCode ? rewritePiece(actionCode, withOutcomes) : [];
  const extra = parameters.flatMap(({ name, span }) => [", ", { text: name, origin: span }]);
  const lines = [
    text`function anonymous(yytext, yyleng, yylineno, yy, yystate, $$, _$${extra}) {`,
    before,
    "var $0 = $$.length - 1;",
    "switch (yystate) {",
    ...[...cases.values()].flatMap(({ labels, body }) => [labels.join(" "), body, "break;"]),
    "}",
    "}",
  ];
  return {
    code: joinTexts(lines, "\n"),
    locates: [plainText(before), ...cases.keys()].some((code) => SEES_LOCATIONS.test(code)),
  };
}
