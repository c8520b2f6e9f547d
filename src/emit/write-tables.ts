import {
  displayName,
  END,
  ERROR,
  tokensOf,
  typeName,
  UNDEFINED,
  type GrammarSymbol,
  type Rule,
} from "../grammar/model.js";
import type { ParseTables } from "../tables/build-tables.js";
import { encodeTable } from "../tables/encode.js";
import { LARGE_CODE } from "./features.js";
import { insertability } from "./insertable.js";
import { codeOf, type ModulePlan } from "./plan.js";
import { stringLiteral, wrapList } from "../source/text.js";
import { inputTokens, tokensByType } from "./write-tokens.js";
import type { ModuleWriter } from "./writer.js";

export function writeTable(writer: ModuleWriter, name: string, values: ArrayLike<number>): void {
  const { arrayType, length, text } = encodeTable(values);
  writer.variable(name, `yydecode(new ${arrayType}(${length}), ${writer.hold(`"${text}"`)})`);
}

function writeStrings(writer: ModuleWriter, name: string, strings: readonly string[]): void {
  writer.variable(name, writer.hold(wrapList("[", strings.map(stringLiteral), "]")), { type: "readonly string[]" });
}

function writeMap(
  writer: ModuleWriter,
  name: string,
  keyType: string,
  entries: readonly (readonly [string | number, number])[],
): void {
  writer.variable(
    name,
    `new Map<${keyType}, number>(${writer.hold(
      wrapList(
        "[",
        entries.map(([key, value]) => `[${key}, ${value}]`),
        "]",
      ),
    )})`,
  );
}

/** What Bison's `verbose` and `detailed` messages call a token. */
function bisonName(token: GrammarSymbol, isVerbose: boolean): string {
  if (token.alias === undefined) return token.id === END || token.id === UNDEFINED ? displayName(token) : token.name;
  // Verbose messages unquote an alias only if it has no apostrophe, comma, or escape other than a backslash.
  return isVerbose && /[',\\]/.test(token.name.replaceAll("\\\\", "")) ? token.name : token.alias;
}

function writeTokenTables(writer: ModuleWriter, plan: ModulePlan): void {
  const { grammar, settings, features } = plan;
  const codes = [grammar.symbols[ERROR], ...inputTokens(grammar)].map(
    (token) => [codeOf(token, settings), token.id] as const,
  );
  const isLarge = ([code]: readonly [number, number]): boolean => features.largeCodes && code >= LARGE_CODE;
  const small = codes.filter((entry) => !isLarge(entry));
  const tokenOfCode = new Array<number>(small.reduce((highest, [code]) => Math.max(highest, code), 0) + 1).fill(
    UNDEFINED,
  );
  for (const [code, token] of small) tokenOfCode[code] = token;
  writeTable(writer, "yytokenOfCode", tokenOfCode);
  if (features.largeCodes) writeMap(writer, "yylargeCodes", "number", codes.filter(isLarge));
  writeMap(
    writer,
    "yycodeOfType",
    "unknown",
    [...tokensByType(plan)].map(([type, token]) => [stringLiteral(type), codeOf(token, settings)]),
  );
  writeStrings(writer, "yytokenNames", tokensOf(grammar).map(displayName));
  if (features.bisonMessages)
    writeStrings(
      writer,
      "yymessageNames",
      tokensOf(grammar).map((token) => bisonName(token, settings.errorStyle === "verbose")),
    );
  if (features.tree || features.trace) writeStrings(writer, "yysymbolNames", grammar.symbols.map(typeName));
  if (settings.hasTokenTable) {
    const spell = (symbol: GrammarSymbol): string =>
      symbol.name.startsWith("$") && symbol.id <= UNDEFINED ? `"${displayName(symbol)}"` : symbol.name;
    writeStrings(writer, "yytname", grammar.symbols.map(spell));
  }
}

export function writeTables(
  writer: ModuleWriter,
  plan: ModulePlan,
  tables: ParseTables,
  actionGroups: readonly number[],
): void {
  const { grammar, settings, features } = plan;
  writer.template("decode", features, {});
  writer.variable("YY_STATES", String(tables.stateCount));
  writer.variable("YY_TOKENS", String(grammar.tokenCount));
  writer.variable("YY_STARTS", String(grammar.starts.length));
  writer.variable("YY_MAX_DEPTH", String(settings.maxDepth));
  writer.variable("YY_UNDEFINED_CODE", String(codeOf(grammar.symbols[UNDEFINED], settings)));
  writeTokenTables(writer, plan);
  if (features.severalStarts) {
    const named = grammar.starts.map(
      ({ symbol }, index) => [stringLiteral(grammar.symbols[symbol].name), tables.startStates[index]] as const,
    );
    writeMap(writer, "yystartStates", "string | undefined", [["undefined", tables.startStates[0]], ...named]);
  }

  if (features.glr) writer.variable("YY_CONFLICTS", String(tables.stateCount + grammar.rules.length));
  if (features.evaluates && !features.tree)
    writeStrings(
      writer,
      "yyglrNames",
      grammar.symbols.map(({ name }) => name),
    );
  if (features.repair)
    writer.variable(
      "yycodeOfToken",
      writer.hold(
        wrapList(
          "[",
          tokensOf(grammar).map((token) => String(codeOf(token, settings))),
          "]",
        ),
      ),
    );
  const mergers = [...new Set(grammar.rules.flatMap(({ merge }) => merge?.text ?? []))];
  const byRule = (value: (rule: Rule) => number): number[] => grammar.rules.map(value);
  const arrays: Record<string, ArrayLike<number> | false | undefined> = {
    yyactionRow: tables.actions.start,
    yysharedRow: tables.sharedRows,
    yyactionCheck: tables.actions.check,
    yyactionEntry: tables.actions.entry,
    yydefaultAction: tables.defaultActions,
    yygotoRow: tables.gotos.start,
    yygotoCheck: tables.gotos.check,
    yygotoEntry: tables.gotos.entry,
    yydefaultGoto: tables.defaultGotos,
    yyruleSymbol: byRule(({ lhs }) => lhs - grammar.tokenCount),
    // The parse loop looks for acceptance among the empty rules, off its hot path.
    yyruleLength: byRule(({ id, rhs }) => (id < grammar.starts.length ? 0 : rhs.length)),
    yyruleActs: features.actions && actionGroups,
    yyruleLine: features.trace && byRule(({ span }) => span.source.lineOf(span.start)),
    yystateSymbol:
      features.evaluates && !features.tree
        ? tables.targetSymbols
        : features.discards && tables.targetSymbols.slice(0, tables.stateCount),
    yyconflictActions: features.glr && tables.conflictActions,
    yyrulePrecedence: features.evaluates && byRule(({ dprec }) => Math.min(dprec?.value ?? 0, 2 ** 27)),
    yyruleMerger:
      features.evaluates && byRule(({ merge }) => (merge && features.merges ? mergers.indexOf(merge.text) + 1 : 0)),
    yyruleTests:
      features.glr &&
      features.actions &&
      (features.evaluates || features.predicates) &&
      byRule(({ action }) => Number(action?.isPredicate === true)),
    yyinsertable: features.repair && insertability(plan),
  };
  for (const [name, values] of Object.entries(arrays)) if (values) writeTable(writer, name, values);
}
