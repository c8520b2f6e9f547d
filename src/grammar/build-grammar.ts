import { Diagnostics } from "../source/diagnostics.js";
import { formatCount, LIMITS } from "../source/limits.js";
import type { Span } from "../source/source-file.js";
import type { GrammarFile, RuleGroup, SymbolName } from "../syntax/tree.js";
import { checkFallbacks, declareFallback } from "./fallbacks.js";
import {
  END,
  ERROR,
  UNDEFINED,
  type Action,
  type Grammar,
  type GrammarSymbol,
  type Rule,
  type RuleId,
} from "./model.js";
import { bindAction } from "./references.js";
import { checkMergeTypes, checkRule, checkValueUse } from "./rule-checks.js";
import { RuleDrafter, type Occurrence, type RuleDraft } from "./rule-drafts.js";
import type { Settings } from "./settings.js";
import { SymbolTable, type SymbolDraft } from "./symbol-table.js";
import { assignCodes } from "./token-codes.js";
import { findUseful, type Usefulness } from "./usefulness.js";

interface Drafts {
  readonly table: SymbolTable;
  /** In symbol order, but with the useless nonterminals still in place. */
  readonly symbols: readonly SymbolDraft[];
  /** The `$accept` rules, then the user's. */
  readonly rules: readonly RuleDraft[];
}

function draftAcceptRules(
  table: SymbolTable,
  names: readonly SymbolName[],
  origin: Span,
  diagnostics: Diagnostics,
): RuleDraft[] {
  const starts = new Set<SymbolDraft>();
  for (const name of names) {
    const symbol = table.mention(name);
    symbol.firstUse ??= name.span;
    if (starts.has(symbol)) diagnostics.warn("other", name.span, `\`${name.spelling}\` is already a start symbol`);
    starts.add(symbol);
  }
  for (const name of names) {
    const symbol = table.mention(name);
    if (symbol.role !== "token") continue;
    if (starts.size === 1)
      diagnostics.error(name.span, `the start symbol \`${name.spelling}\` is a token`, {
        help: "a token can only be one of several start symbols",
      });
    else if ([table.error, table.undefinedToken, table.endToken()].includes(symbol))
      diagnostics.error(name.span, `\`${name.spelling}\` is no token of an input, so it cannot be a start symbol`);
  }
  const at = (symbol: SymbolDraft): Occurrence => ({ symbol, span: origin });
  const accept = table.create("$accept", "nonterminal", origin);
  return [...starts].map((start) => {
    const selector = starts.size > 1 ? [table.create(`YY_PARSE_${start.name.spelling}`, "token", origin)] : [];
    return { lhs: at(accept), rhs: [...selector, start, table.endToken()].map(at), modifiers: {}, span: start.span };
  });
}

function draft(file: GrammarFile, diagnostics: Diagnostics): Drafts {
  const firstRule = file.entries.find((entry): entry is RuleGroup => entry.kind === "rules")!;
  const origin = firstRule.lhs.span.source.span(0);
  const table = new SymbolTable(file, origin, diagnostics);
  const drafter = new RuleDrafter(table, diagnostics);
  const startNames: SymbolName[] = [];
  for (const entry of file.entries) {
    if (entry.kind === "symbols") table.declare(entry);
    else if (entry.kind === "hook") table.declareHook(entry);
    else if (entry.kind === "rules") drafter.add(entry);
    else if (entry.kind === "avoid-insert") table.avoidInserting(entry.symbols);
    else if (entry.kind === "fallback") declareFallback(entry, table, diagnostics);
    else if (entry.kind === "start") startNames.push(...entry.symbols);
  }
  const acceptRules = draftAcceptRules(
    table,
    startNames.length > 0 ? startNames : [firstRule.lhs],
    origin,
    diagnostics,
  );
  table.checkComplete();
  checkFallbacks(table, [...acceptRules, ...drafter.rules], diagnostics);

  const fixed = [table.endToken(), table.error, table.undefinedToken];
  // The made-up tokens that choose a start symbol come after the user's.
  const position = ({ span, aliasSpan = span, role }: SymbolDraft): number =>
    span !== origin ? Math.min(span.start, aliasSpan.start) : role === "token" ? Number.MAX_SAFE_INTEGER : -1;
  const others = table
    .all()
    .filter((symbol) => !fixed.includes(symbol))
    .sort((a, b) => position(a) - position(b));
  const symbols = [
    ...fixed,
    ...others.filter(({ role }) => role === "token"),
    ...others.filter(({ role }) => role !== "token"),
  ];
  return { table, symbols, rules: [...acceptRules, ...drafter.rules] };
}

function checkDrafts(
  file: GrammarFile,
  { table, symbols, rules }: Drafts,
  settings: Settings,
  diagnostics: Diagnostics,
): Map<RuleDraft, Action> {
  const hasTypes =
    symbols.some(({ tag }) => tag && !tag.isInferred) ||
    file.entries.some((entry) => entry.kind === "code" && entry.role === "union");
  // Code that is dropped cannot be wrong, though its references still count for the warnings.
  const referenceErrors = settings.actions === "keep" ? diagnostics : new Diagnostics();
  const actions = new Map<RuleDraft, Action>();
  if (rules.some(({ written }) => written?.empty && !written.isStandard && !written.steps))
    diagnostics.policy.prefer("empty-rule");
  for (const rule of rules) {
    for (const each of rule.steps ?? [rule]) {
      const action = bindAction(each, hasTypes && !settings.valueType && !each.isStandard, referenceErrors);
      if (action) actions.set(each, action);
    }
    checkRule(rule, settings, diagnostics);
  }
  // A tree uses every value.
  if (settings.actions !== "tree") checkValueUse(rules, actions, table, diagnostics);
  table.checkHooksApply();
  if (settings.isGlr) checkMergeTypes(rules, diagnostics);
  for (const { name } of settings.hasRawTokens ? symbols : []) {
    if (name.kind === "character")
      diagnostics.error(name.span, "`api.token.raw` allows no character literals", { help: "give the token a name" });
  }
  return actions;
}

function reportName(symbol: SymbolDraft, id: number): string {
  const { spelling } = symbol.alias ?? symbol.name;
  if (id === END && spelling === "YYEOF") return "$end";
  if (id === UNDEFINED && spelling === "YYUNDEF") return "$undefined";
  return symbol.hasValue ? spelling.slice(1) : spelling;
}

function number(
  file: GrammarFile,
  drafts: Drafts,
  useful: Usefulness,
  actions: ReadonlyMap<RuleDraft, Action>,
  codes: readonly number[],
  settings: Settings,
): Grammar {
  const isUseful = (symbol: SymbolDraft): boolean => symbol.role === "token" || useful.nonterminals.has(symbol);
  const ordered = [...drafts.symbols.filter(isUseful), ...drafts.symbols.filter((symbol) => !isUseful(symbol))];
  const ids = new Map(ordered.map((symbol, id) => [symbol, id]));
  const tokenCount = codes.length;
  const symbols = ordered.map((symbol, id): GrammarSymbol => {
    const { name, alias, tag, precedence, span } = symbol;
    const isPredefined = id === ERROR || id === UNDEFINED || name.value === "YYEOF";
    return {
      id,
      name: reportName(symbol, id),
      identifier:
        name.kind === "identifier" && !isPredefined && !symbol.isMidRule && !name.isInstance ? name.value : undefined,
      alias: name.kind === "string" ? name.value : alias?.value,
      character: name.kind === "character" ? name.value : undefined,
      code: codes[id] ?? -1,
      tag,
      precedence,
      destructor: drafts.table.hookOf(symbol, "destructor"),
      printer: drafts.table.hookOf(symbol, "printer"),
      insert: id < tokenCount ? drafts.table.hookOf(symbol, "insert") : undefined,
      avoidsInsertion: symbol.avoidsInsertion,
      fallback: symbol.fallback && { ...symbol.fallback, token: ids.get(symbol.fallback.token)! },
      isMidRule: symbol.isMidRule === true,
      isInline: name.isInline,
      span,
    };
  });

  const orderedRules = [
    ...drafts.rules.filter((rule) => useful.rules.has(rule)),
    ...drafts.rules.filter((rule) => !useful.rules.has(rule)),
  ];
  const rules = orderedRules.map((rule, id): Rule => {
    const rhs = rule.rhs.map(({ symbol }) => ids.get(symbol)!);
    const lastToken = settings.usesDefaultPrecedence ? rhs.findLast((symbol) => symbol < tokenCount) : undefined;
    return {
      id,
      lhs: ids.get(rule.lhs.symbol)!,
      rhs,
      precedenceToken: rule.prec ? ids.get(rule.prec) : lastToken,
      hasExplicitPrecedence: rule.prec !== undefined,
      action: actions.get(rule),
      steps: rule.written?.steps?.map(({ parts, slot, isStandard }, index) => ({
        action: actions.get(rule.steps![index]),
        parts: parts.map((part) => part.slot),
        slot,
        firstTag: rule.steps![index].rhs[0]?.symbol.tag,
        isStandard,
      })),
      ...rule.modifiers,
      span: rule.span,
    };
  });

  const uselessSymbols = symbols.splice(tokenCount + useful.nonterminals.size);
  const uselessRules = rules.splice(useful.rules.size);
  const rulesOf = symbols.map((): RuleId[] => []);
  for (const { id, lhs } of rules) rulesOf[lhs].push(id);
  const starts = rulesOf[tokenCount].map((id) => ({ symbol: rules[id].rhs.at(-2)!, selector: rules[id].rhs.at(-3) }));
  return {
    fileName: file.name,
    isJison: file.isJison,
    symbols,
    tokenCount,
    rules,
    starts,
    rulesOf,
    uselessSymbols,
    uselessRules,
  };
}

/** Checks a syntax tree and numbers its symbols and rules. Gives nothing after reporting errors. */
export function buildGrammar(file: GrammarFile, settings: Settings, parent: Diagnostics): Grammar | undefined {
  const diagnostics = new Diagnostics(parent.policy);
  const drafts = draft(file, diagnostics);
  for (const what of ["symbols", "rules"] as const) {
    if (drafts[what].length <= LIMITS[what]) continue;
    return parent.error(
      file.name,
      `the grammar has ${formatCount(drafts[what].length)} ${what}; the limit is ${formatCount(LIMITS[what])}`,
    );
  }
  const actions = checkDrafts(file, drafts, settings, diagnostics);
  const codes = assignCodes(
    drafts.symbols.filter(({ role }) => role === "token"),
    diagnostics,
  );
  const useful = diagnostics.failed ? undefined : findUseful(drafts.symbols, drafts.rules, diagnostics);
  parent.adopt(diagnostics);
  return useful && !parent.failed ? number(file, drafts, useful, actions, codes, settings) : undefined;
}
