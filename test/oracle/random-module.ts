import { generate, type GenerateOptions } from "../../src/index.js";
import { load } from "../support/parsers.js";
import {
  printGrammar,
  randomGrammar,
  withoutUselessRules,
  type Random,
  type RandomGrammar,
  type RandomToken,
} from "./random-grammar.js";

export function usefulGrammar(random: Random, errorRules = true): RandomGrammar {
  return withoutUselessRules(randomGrammar(random, { errorRules }));
}

/** As `ParseError.expected` names it. */
export function shownAs({ name, alias, code }: RandomToken): string {
  return alias ? (JSON.parse(alias) as string) : name.startsWith("'") ? String.fromCharCode(code!) : name;
}

/** Generates and loads the parser of a random grammar. `codes` has each token's, by its name. */
export function moduleOf(grammar: RandomGrammar, declarations: string, actions: GenerateOptions["actions"] = "none") {
  const text = printGrammar(grammar, { declarations });
  const { code, reports } = generate(text, { actions, reports: { xml: true }, warnings: ["none"] });
  const module = load(code!);
  const codes = new Map(grammar.tokens.map(({ name, code }) => [name, code ?? (module.Token[name] as number)]));
  return { text, module, codes, xml: reports.xml! };
}
