/** The module of `-d`: what a separate lexer needs, without the parser. It cannot be part of an import cycle. */
import { isBindable } from "../../code/globals.js";
import type { SharedTypes } from "../../code/model.js";
import { grammarConstants, tokenConstants } from "../../grammar/tokens.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { joinTexts, type MappedCode } from "../../source/text.js";
import { NO_CODE, offerTokens, TOKEN_NAMES, writeAliases, writeBanner, writeExports } from "../frame.js";
import { constant, parameterList } from "../layout.js";
import { verbatim } from "../statements.js";
import { ModuleWriter } from "../writer.js";
import { kindsInScope } from "./nodes.js";
import type { ParserPlan } from "./plan.js";
import { INPUT_TOKEN, parserNames, UNION } from "./public-names.js";
import { inputTokenType, unionType } from "./types.js";

/** The types that the grammar's code may name, and the parser declares. */
function parserTypes(plan: ParserPlan): Set<string> {
  const types = parserNames(plan).filter(({ isType, isClass, generics }) => (isType ?? isClass) && !generics);
  return new Set([...types.map(({ name }) => name), ...kindsInScope(plan.code).map(([name]) => name)]);
}

export function writeTokensModule(plan: ParserPlan, types: SharedTypes, diagnostics: Diagnostics): MappedCode {
  const { declarations, union, freeTypes } = types;
  const runtime = { marks: {}, choices: {}, slots: { lexParameters: parameterList(types.lexParameters) } };
  const writer = new ModuleWriter([runtime], new Map([...declarations.keys()].map((name) => [name, undefined])));
  const exported = [...TOKEN_NAMES, INPUT_TOKEN, ...(union.length > 0 ? [UNION] : [])];
  writeBanner(writer, [plan.grammar.fileName]);
  if (declarations.size > 0) writer.write(verbatim(joinTexts([...declarations.values()], "\n")));

  writer.section("Tokens and types");
  offerTokens(writer, tokenConstants(plan));
  writer.offer({ YYInputToken: () => inputTokenType(plan, types), YYSTYPE: () => unionType(union) });
  writer.offerTemplates(["common/token-types"]);
  writeAliases(writer, exported, new Map(), { ...NO_CODE, freeTypes });
  for (const name of parserTypes(plan))
    if (freeTypes.has(name) && !exported.some((each) => each.name === name && each.isType))
      writer.write(verbatim([`type ${name} = any;`]));

  writer.section("Exports");
  const taken = new Set([
    ...exported.flatMap(({ local, name }) => [local, name]),
    ...declarations.keys(),
    ...freeTypes,
  ]);
  const constants = [...grammarConstants(plan)].filter(
    ([name]) => isBindable(name) && !name.startsWith("yy") && !taken.has(name),
  );
  for (const [name, code] of constants) writer.write(constant(code), name);
  writeExports(writer, [...exported, ...constants.map(([name]) => ({ local: name, name }))], NO_CODE, diagnostics);
  return writer.finish(diagnostics);
}
