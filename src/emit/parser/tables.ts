/** Every table that some parser needs. Each is built only if the linked runtime reads it. */
import {
  displayName,
  END,
  ERROR,
  tokensOf,
  typeName,
  UNDEFINED,
  type GrammarSymbol,
  type Rule,
} from "../../grammar/model.js";
import { codeOf, inputTokens, tokensByType } from "../../grammar/tokens.js";
import { stringLiteral } from "../../source/literals.js";
import { buildCompletions, type Completions } from "../../tables/completions.js";
import { constant, table, wrapList } from "../layout.js";
import { variable, type Statement } from "../statements.js";
import type { ModuleWriter } from "../writer.js";
import type { ActionGroup } from "./actions.js";
import { insertability } from "./insertable.js";
import { LARGE_CODE, runsAction, type ParserPlan } from "./plan.js";

type Offers = Record<string, () => Statement>;

export function strings(values: readonly string[]): Statement {
  return variable(wrapList("[", values.map(stringLiteral), "]"), { type: "readonly string[]" });
}

function map(keyType: string, entries: readonly (readonly [string | number, number])[]): Statement {
  const items = entries.map(([key, value]) => `[${key}, ${value}]`);
  return variable(`(${wrapList("[", items, "]")})`, { head: `new Map<${keyType}, number>` });
}

/** What Bison's `verbose` and `detailed` messages call a token. */
function bisonName(token: GrammarSymbol, isVerbose: boolean): string {
  if (token.alias === undefined) return token.id === END || token.id === UNDEFINED ? displayName(token) : token.name;
  // Verbose messages unquote an alias only if it has no apostrophe, comma, or escape other than a backslash.
  return isVerbose && /[',\\]/.test(token.name.replaceAll("\\\\", "")) ? token.name : token.alias;
}

function tableName(symbol: GrammarSymbol): string {
  return symbol.name.startsWith("$") && symbol.id <= UNDEFINED ? `"${displayName(symbol)}"` : symbol.name;
}

/** The code of each token that is a character past Latin-1, or has one for its alias. */
function wideCharacters({ grammar, settings }: ParserPlan): [number, number][] {
  return inputTokens(grammar).flatMap((token): [number, number][] => {
    const spelling = token.character ?? token.alias ?? "";
    return /^[^\0-\xff]$/u.test(spelling) ? [[spelling.codePointAt(0)!, codeOf(token, settings)]] : [];
  });
}

function completionTables(plan: ParserPlan): Offers {
  let built: Completions | undefined;
  const completions = (): Completions => {
    const insertable = insertability(plan);
    return (built ??= buildCompletions(plan.parser, plan.tables.states, (token) => insertable[token] !== 0));
  };
  return { yyfirstExit: () => table(completions().firstExit), yyexits: () => table(completions().exits) };
}

function symbolTables(plan: ParserPlan): Offers {
  const { grammar, settings, traits } = plan;
  const tokens = tokensOf(grammar);
  const codes = [grammar.symbols[ERROR], ...inputTokens(grammar)].map(
    (token) => [codeOf(token, settings), token.id] as const,
  );
  const isLarge = ([code]: readonly [number, number]): boolean => traits.largeCodes && code >= LARGE_CODE;
  return {
    yytokenOfCode() {
      const small = codes.filter((entry) => !isLarge(entry));
      const tokenOfCode = new Array<number>(small.reduce((highest, [code]) => Math.max(highest, code), 0) + 1).fill(
        UNDEFINED,
      );
      for (const [code, token] of small) tokenOfCode[code] = token;
      return table(tokenOfCode);
    },
    yylargeCodes: () => map("number", codes.filter(isLarge)),
    yycodeOfType: () =>
      map(
        "unknown",
        [...tokensByType(plan)].map(([type, token]) => [stringLiteral(type), codeOf(token, settings)]),
      ),
    yywideCharacters: () => map("number", wideCharacters(plan)),
    yytakesText: () => table(tokens.map((token) => Number(traits.tree || plan.code.types.needOf(token) === "text"))),
    yyfallbackOf: () => table(tokens.map(({ fallback }) => fallback?.token ?? END)),
    yyhasType: () => table(tokens.map(({ tag }) => Number(tag !== undefined))),
    yycodeOfToken: () =>
      variable(
        wrapList(
          "[",
          tokens.map((token) => String(codeOf(token, settings))),
          "]",
        ),
      ),
    yytokenNames: () => strings(tokens.map(displayName)),
    yymessageNames: () => strings(tokens.map((token) => bisonName(token, settings.errorStyle === "verbose"))),
    yysymbolNames: () => strings(grammar.symbols.map(typeName)),
    yyglrNames: () => strings(grammar.symbols.map(({ name }) => name)),
    yytname: () => strings(grammar.symbols.map(tableName)),
    yyinsertable: () => table(insertability(plan)),
  };
}

function stateTables({ grammar, tables, traits }: ParserPlan): Offers {
  const { actions, gotos, startStates } = tables;
  const named = grammar.starts.map(
    ({ symbol }, index) => [stringLiteral(typeName(grammar.symbols[symbol])), startStates[index]] as const,
  );
  return {
    yystartStates: () => map("string | undefined", [["undefined", startStates[0]], ...named]),
    yyactionRow: () => table(actions.start),
    yysharedRow: () => table(tables.sharedRows!),
    yyactionCheck: () => table(actions.check),
    yyactionEntry: () => table(actions.entry),
    yydefaultAction: () => table(tables.defaultActions),
    yygotoRow: () => table(gotos.start),
    yygotoCheck: () => table(gotos.check),
    yygotoEntry: () => table(gotos.entry),
    yydefaultGoto: () => table(tables.defaultGotos),
    yystateSymbol: () => table(traits.glr ? tables.targetSymbols : tables.targetSymbols.slice(0, tables.stateCount)),
    yyconflictActions: () => table(tables.conflictActions),
  };
}

function ruleTables({ grammar, code, traits, regroupingRules }: ParserPlan, groups: readonly ActionGroup[]): Offers {
  const byRule = (value: (rule: Rule) => number) => (): Statement => table(grammar.rules.map(value));
  const mergers = [...new Set(grammar.rules.flatMap(({ merge }) => merge?.text ?? []))];
  return {
    yyruleSymbol: byRule(({ lhs }) => lhs - grammar.tokenCount),
    yyruleLength: byRule(({ id, rhs }) => (id < grammar.starts.length ? 0 : rhs.length)),
    yyruleActs: byRule((rule) =>
      traits.tree ? 1 : runsAction(rule, code) ? groups.findIndex((group) => group.has(rule.id)) + 1 : 0,
    ),
    yyruleLine: byRule(({ span }) => span.source.lineOf(span.start)),
    yyrulePrecedence: byRule(({ dprec }) => Math.min(dprec?.value ?? 0, 2 ** 27)),
    yyruleMerger: byRule(({ merge }) => (merge ? mergers.indexOf(merge.text) + 1 : 0)),
    yyruleRegroups: byRule(({ id }) => Number(regroupingRules.has(id))),
    yyruleTests: byRule(({ action }) => Number(action?.isPredicate === true)),
  };
}

export function offerTables(writer: ModuleWriter, plan: ParserPlan, groups: readonly ActionGroup[]): void {
  const { grammar, settings, tables } = plan;
  writer.offerTemplates(["common/decode"]);
  writer.offer({
    YY_STATES: () => constant(tables.stateCount),
    YY_TOKENS: () => constant(grammar.tokenCount),
    YY_STARTS: () => constant(grammar.starts.length),
    YY_CONFLICTS: () => constant(tables.stateCount + grammar.rules.length),
    YY_MAX_DEPTH: () => constant(settings.maxDepth),
    YY_GLR_LIMIT: () => constant(settings.glrLimit),
    YY_UNDEFINED_CODE: () => constant(codeOf(grammar.symbols[UNDEFINED], settings)),
    YY_SOURCES: () => variable(plan.code.scanner ? '"a string, tokens or a lexer"' : '"tokens or a lexer"'),
    ...symbolTables(plan),
    ...completionTables(plan),
    ...stateTables(plan),
    ...ruleTables(plan, groups),
  });
}
