/** Checks all the TypeScript in a grammar, and translates it for the module. */
import { pushTo } from "../support/lists.js";
import type { Action, Grammar, GrammarSymbol, RuleId, SymbolId } from "../grammar/model.js";
import type { Settings } from "../grammar/settings.js";
import type { Scanner } from "../scanner/build-scanner.js";
import { Diagnostics } from "../source/diagnostics.js";
import { reportForeignCode } from "../syntax/foreign-code.js";
import type { Code, GrammarFile, HookDeclaration } from "../syntax/tree.js";
import { statementsOfBody } from "./code-facts.js";
import { ModuleScope, type Placement } from "./module-scope.js";
import { Names } from "./names.js";
import { readParameters, type Parameters } from "./parameters.js";
import { ForeignCode, parseCode, type ParsedCode } from "./parse-code.js";
import { warnOfUnreturnedTokens } from "./scanner/check-tokens.js";
import { addScannerBlocks, translateScanner, type ScannerCode } from "./scanner/scanner-code.js";
import { ScannerNames } from "./scanner/scanner-names.js";
import { GrammarTokens } from "./scanner/scanner-tokens.js";
import { applyEdits, type Text } from "../source/text.js";
import { frameOf, translateAction, type TranslatedAction, type Translator } from "./translate-action.js";
import { bindLoneSymbol, translateHook } from "./translate-hook.js";
import { actionsOf, translateSteps } from "./translate-steps.js";
import { ValueTypes } from "./value-types.js";

export interface HookCase {
  readonly symbols: readonly SymbolId[];
  readonly statements: readonly Text[];
}

export interface UserCode {
  readonly names: Names;
  readonly types: ValueTypes;
  readonly parameters: Parameters;
  readonly blocks: readonly { readonly placement: Placement; readonly code: Text }[];
  /** Only the actions that do something. */
  readonly actions: ReadonlyMap<RuleId, TranslatedAction>;
  readonly initialActions: readonly TranslatedAction[];
  readonly destructors: readonly HookCase[];
  readonly printers: readonly HookCase[];
  readonly inserts: readonly HookCase[];
  readonly scanner?: ScannerCode;
}

export interface Sources {
  readonly file: GrammarFile;
  readonly grammar: Grammar;
  readonly settings: Settings;
  /** Of a `%union` that was dropped with the grammar's code. A scanner may still write `yylval.member`. */
  readonly droppedMembers?: ReadonlySet<string>;
}

/** Parses each piece of braced code. Those that are empty or in error are left out. */
function parseBodies(actions: readonly Action[], names: Names, diagnostics: Diagnostics): Map<Action, ParsedCode> {
  const bodies = new Map<Action, ParsedCode>();
  for (const action of actions) {
    const sigils = [
      ...action.bindings.map(({ reference }) => reference.span),
      ...(names.hasScanner ? action.code.bareBegins : []),
    ];
    const parsed = parseCode(action.code.span, action.isPredicate ? "expression" : "body", sigils, diagnostics);
    if (!parsed || statementsOfBody(parsed).length === 0) continue;
    names.noteAssignments(parsed);
    bodies.set(action, parsed);
  }
  return bodies;
}

function hookCases(
  hook: HookDeclaration["hook"],
  bodies: ReadonlyMap<Code, readonly [Action, ParsedCode]>,
  translator: Translator,
): HookCase[] {
  const groups = new Map<string, GrammarSymbol[]>();
  for (const symbol of translator.grammar.symbols) {
    const code = symbol[hook];
    if (code && bodies.has(code)) pushTo(groups, `${code.span.start} ${symbol.tag?.text}`, symbol);
  }
  return [...groups.values()].map((symbols) => {
    const [action, parsed] = bodies.get(symbols[0][hook]!)!;
    return {
      symbols: symbols.map(({ id }) => id),
      statements: translateHook(parsed, action, symbols[0], hook === "insert", translator),
    };
  });
}

export function translateBlocks(names: Names): UserCode["blocks"] {
  return names.scope.blocks.map(({ placement, parsed, removals }) => ({
    placement,
    code: applyEdits(parsed.span, [...removals, ...names.translate(parsed, parsed.uses, { kind: "module" }).edits]),
  }));
}

function translate(
  { file, grammar, settings, droppedMembers }: Sources,
  scanner: Scanner | undefined,
  diagnostics: Diagnostics,
): UserCode {
  const scope = new ModuleScope(diagnostics);
  scope.addGrammar(file, scanner !== undefined);
  if (scanner) addScannerBlocks(scope, scanner.spec);
  const parameters = readParameters(file, diagnostics);
  const types = new ValueTypes(file, grammar, settings.valueType, scope, diagnostics);
  const scannerNames =
    scanner &&
    new ScannerNames(scanner.spec, new GrammarTokens({ grammar, settings }, types, droppedMembers), diagnostics);
  const names = new Names(scope, parameters.parse, settings.prefix, diagnostics, scannerNames);
  const translator = { grammar, names, types, diagnostics };

  const initialCode = file.entries.flatMap((entry) =>
    entry.kind === "code" && entry.role === "initial-action" ? [entry.code] : [],
  );
  const hookCode = file.entries.flatMap((entry) => (entry.kind === "hook" ? [entry.code] : []));
  const loneActions = [...initialCode, ...hookCode].map((code) => bindLoneSymbol(code, undefined, diagnostics));
  const bodies = parseBodies(
    [...grammar.rules.flatMap(actionsOf), ...(diagnostics.failed ? [] : loneActions)],
    names,
    diagnostics,
  );

  const actions = new Map<RuleId, TranslatedAction>();
  for (const rule of grammar.rules) {
    const translated = translateSteps(rule, bodies, translator);
    if (translated) actions.set(rule.id, translated);
  }
  const loneBodies = new Map(
    loneActions.flatMap((action) =>
      bodies.has(action) ? [[action.code, [action, bodies.get(action)!] as const] as const] : [],
    ),
  );
  const userCode: UserCode = {
    names,
    types,
    parameters,
    blocks: translateBlocks(names),
    scanner: scanner && translateScanner(scanner, names, scannerNames!, parameters.lex, diagnostics),
    actions,
    initialActions: initialCode
      .filter((code) => loneBodies.has(code))
      .map((code) => loneBodies.get(code)!)
      .map(([action, parsed]) => translateAction(parsed, action, undefined, frameOf(0, 0), translator)),
    destructors: hookCases("destructor", loneBodies, translator),
    inserts: settings.recovery === "repair" ? hookCases("insert", loneBodies, translator) : [],
    printers: settings.hasTrace ? hookCases("printer", loneBodies, translator) : [],
  };
  for (const { tag } of [...grammar.symbols, ...grammar.uselessSymbols]) types.of(tag);
  const copied = [
    ...types.union,
    ...types.parsedTags.values(),
    ...[...parameters.parse, ...parameters.lex].map(({ parsed }) => parsed),
  ];
  for (const parsed of copied) if (parsed) names.noteUses(parsed);
  return userCode;
}

function checkProtocols(
  { file, grammar, settings }: Sources,
  { names, parameters }: UserCode,
  diagnostics: Diagnostics,
): void {
  for (const { name, span } of parameters.lex) {
    if (parameters.parse.some((each) => each.name === name) || names.scope.declared.has(name)) continue;
    diagnostics.error(span, `the parser has no \`${name}\` to pass to the lexer`, {
      help: "declare it with `%param`, so that `parse` takes it too",
    });
  }
  for (const { merge } of settings.isGlr && settings.actions === "keep" ? grammar.rules : []) {
    if (merge && !names.scope.declared.has(merge.text)) {
      diagnostics.error(merge.span, `the grammar's code has no \`${merge.text}\``, {
        help: "declare a function that takes the values of two readings and returns one",
      });
    }
  }
  if (settings.errorStyle === "custom" && !names.scope.declared.has("yyreport_syntax_error")) {
    const definition = file.entries.find((entry) => entry.kind === "define" && entry.variable === "parse.error");
    diagnostics.error(
      definition?.kind === "define" ? definition.span : file.name,
      "`parse.error custom` needs a function `yyreport_syntax_error`",
      {
        help: "declare `function yyreport_syntax_error(error: ParseError): string`, which returns the message",
      },
    );
  }
}

/** Runs a translation. Gives nothing after reporting errors, of which code in another language makes just one. */
export function collectCodeErrors<Result>(
  parent: Diagnostics,
  translation: (diagnostics: Diagnostics) => Result,
): Result | undefined {
  const diagnostics = new Diagnostics(parent.policy);
  try {
    const result = translation(diagnostics);
    parent.adopt(diagnostics);
    return parent.failed ? undefined : result;
  } catch (error) {
    if (!(error instanceof ForeignCode)) throw error;
    return reportForeignCode(error.evidence, parent);
  }
}

/** Gives nothing after reporting errors. */
export function readUserCode(
  sources: Sources,
  scanner: Scanner | undefined,
  parent: Diagnostics,
): UserCode | undefined {
  const { grammar, settings } = sources;
  return collectCodeErrors(parent, (diagnostics) => {
    const user = translate(sources, scanner, diagnostics);
    if (!diagnostics.failed) checkProtocols(sources, user, diagnostics);
    if (!diagnostics.failed && user.scanner)
      warnOfUnreturnedTokens(grammar, settings, user.scanner, user.names.scope, diagnostics);
    return user;
  });
}
