/** All that `%define api.complete` adds to a parser module. */
import type { TemplateName } from "../../embedded/runtime.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { stringLiteral } from "../../source/literals.js";
import { joinTexts, text, type Text } from "../../source/text.js";
import { buildItemGroups } from "../../tables/item-groups.js";
import { table } from "../layout.js";
import { mentionsOf } from "../link/mentions.js";
import { typeAlias, variable } from "../statements.js";
import type { ModuleWriter } from "../writer.js";
import type { ParserPlan } from "./plan.js";
import { strings } from "./tables.js";
import { tokenTextsOf } from "./token-texts.js";

const RUNTIME: readonly TemplateName[] = [
  "complete/completion-types",
  "complete/stacks",
  "complete/candidates",
  "complete/prefix",
  "complete/past-repairs",
  "complete/past-errors",
  "complete/silence",
  "complete/letters",
  "complete/probe",
  "complete/in-text",
  "complete/in-tokens",
  "complete/complete-source",
];

/** What changes the tokens to come: each name of the runtime, and the user's name for it. */
const STEERING: ReadonlyMap<string, string> = new Map([
  ["begin", "BEGIN"],
  ["lex", "yylex"],
  ["restart", "yyrestart"],
  ["yypushState", "yy_push_state"],
  ["yypopState", "yy_pop_state"],
  ["yygiveBack", "yyless"],
  ["yytakeCharacter", "input"],
  ["yypushBack", "unput"],
  ["yyemitToken", "yyemit"],
  ["yypushBuffer", "yypush_buffer_state"],
  ["yypopBuffer", "yypop_buffer_state"],
  ["yyswitchBuffer", "yy_switch_to_buffer"],
  ["yyscanString", "yy_scan_string"],
]);

/** No action runs, so of the parser's parameters `complete` takes only those that the scanner gets. */
export function completionSlots({ code: { scanner, parameters } }: ParserPlan): Record<string, Text> {
  const names = scanner ? parameters.lex.map(({ name }) => name) : [];
  const passed = parameters.parse.filter(({ name }) => names.includes(name));
  return {
    scannerParameters: joinTexts(
      passed.map(({ declaration }) => text`${declaration},`),
      " ",
    ),
    lexArguments: [names.join(", ")],
  };
}

function warnOfSteering({ grammar, code }: ParserPlan, diagnostics: Diagnostics): void {
  const first = code.initialActions.map((action) => [grammar.fileName, action] as const);
  const ofRules = [...code.actions].map(([rule, action]) => [grammar.rules[rule].span, action] as const);
  for (const [place, { statements }] of [...ofRules, ...first]) {
    const { names, members } = mentionsOf(statements);
    const steering = names.includes("yyscannerOf") && [...names, ...members].find((name) => STEERING.has(name));
    if (!steering) continue;
    return diagnostics.warn(
      "other",
      place,
      `\`complete\` runs no action of the grammar, so it scans a text without this \`${STEERING.get(steering)}\``,
      { help: "steer the scanner from its own actions, or give `complete` tokens" },
    );
  }
}

export function offerCompletion(writer: ModuleWriter, plan: ParserPlan, diagnostics: Diagnostics): void {
  const { grammar, parser, tables, code } = plan;
  warnOfSteering(plan, diagnostics);
  const { first, owners, dots, nextSymbols } = buildItemGroups(parser, tables.states);
  const { texts, probe } = tokenTextsOf(plan);
  // Groups, lists, other reusable rules and mid-rule actions have no identifier.
  const names = grammar.symbols
    .slice(grammar.tokenCount)
    .map(({ identifier, isInline }, index) => (index > 0 && !isInline && identifier) || "");
  writer.section("Completion");
  writer.offer({
    YYCompletable: () => typeAlias(`${code.scanner ? "string | " : ""}YYTokens`),
    YY_PROBE: () => variable(stringLiteral(probe)),
    yytokenTexts: () => strings(texts),
    yyruleNames: () => strings(names),
    yyfirstItem: () => table(first),
    yyitemSymbol: () => table(owners),
    yyitemDot: () => table(dots),
    yyitemNext: () => table(nextSymbols),
  });
  writer.offerTemplates(RUNTIME);
}
