/** Checks all the TypeScript in a grammar and its scanner, and translates it: first all is parsed, then names get their meanings. */
import type { Action, RuleId } from "../grammar/model.js";
import { tokenConstants } from "../grammar/tokens.js";
import type { Scanner } from "../scanner/build-scanner.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Code } from "../syntax/tree.js";
import { classicLexerOf, errorCallsOf } from "./callbacks.js";
import { checkFallbackTypes } from "./check-fallbacks.js";
import { checkProtocols } from "./check-protocols.js";
import { statementsOfBody } from "./code-facts.js";
import type { GrammarCode, TranslatedAction } from "./model.js";
import { ModuleScope } from "./module-scope.js";
import { Names } from "./names.js";
import { translateNodes } from "./node-code.js";
import { readParameters } from "./parameters.js";
import { parseCode, type ParsedCode } from "./parse-code.js";
import { warnOfUnreturnedTokens } from "./scanner/check-tokens.js";
import { addLiterals } from "./scanner/literals.js";
import { withQuietErrors } from "./scanner/quiet-errors.js";
import { addScannerBlocks, codeOfScanner, parseScanner, translateScanner } from "./scanner/scanner-code.js";
import { ScannerNames } from "./scanner/scanner-names.js";
import { GrammarTokens } from "./scanner/scanner-tokens.js";
import { findSharedTypes } from "./shared-types.js";
import type { Sources } from "./sources.js";
import { collectCodeErrors, translateTopLevel } from "./top-level.js";
import type { Translator } from "./translate-action.js";
import { bindLoneSymbol, translateHooks, translateInitialAction, type LoneBody } from "./translate-hook.js";
import { actionsOf, translateSteps } from "./translate-steps.js";
import { ValueTypes } from "./value-types.js";

export interface CodeRequest {
  readonly scanner?: Scanner;
  /** Whether a tokens module is to be written too. */
  readonly sharesTypes: boolean;
}

/** Parses each piece of braced code. Those that are empty or in error are left out. */
function parseBodies(
  actions: readonly Action[],
  hasScanner: boolean,
  diagnostics: Diagnostics,
): Map<Action, ParsedCode> {
  const bodies = new Map<Action, ParsedCode>();
  // Inlining gives one piece of code to many rules.
  const known = new Map<Code, ParsedCode | undefined>();
  for (const action of actions) {
    const { code, bindings, isPredicate } = action;
    if (!known.has(code)) {
      const sigils = [...bindings.map(({ reference }) => reference.span), ...(hasScanner ? code.bareBegins : [])];
      known.set(code, parseCode(code.span, isPredicate ? "expression" : "body", sigils, diagnostics));
    }
    const parsed = known.get(code);
    if (parsed && statementsOfBody(parsed).length > 0) bodies.set(action, parsed);
  }
  return bodies;
}

function translateRules(
  bodies: ReadonlyMap<Action, ParsedCode>,
  translator: Translator,
): Map<RuleId, TranslatedAction> {
  const actions = new Map<RuleId, TranslatedAction>();
  for (const rule of translator.grammar.rules) {
    const translated = translateSteps(rule, bodies, translator);
    if (translated) actions.set(rule.id, translated);
  }
  return actions;
}

function translate(sources: Sources, { scanner, sharesTypes }: CodeRequest, diagnostics: Diagnostics): GrammarCode {
  const { file, grammar, settings } = sources;
  const scope = new ModuleScope(diagnostics);
  scope.addGrammar(file, scanner !== undefined);
  if (scanner) addScannerBlocks(scope, scanner.spec);
  const parameters = readParameters(file, diagnostics);
  const types = new ValueTypes(sources, scope, diagnostics);

  const initialCode = file.entries.flatMap((entry) =>
    entry.kind === "code" && entry.role === "initial-action" ? [entry.code] : [],
  );
  const hookCode = file.entries.flatMap((entry) => (entry.kind === "hook" ? [entry.code] : []));
  const loneActions = [...initialCode, ...hookCode].map((code) => bindLoneSymbol(code, diagnostics));
  const allActions = [...grammar.rules.flatMap(actionsOf), ...(diagnostics.failed ? [] : loneActions)];
  const bodies = parseBodies(allActions, scanner !== undefined, diagnostics);
  const loneBodies = new Map<Code, LoneBody>(
    loneActions
      .filter((action) => bodies.has(action))
      .map((action) => [action.code, { action, parsed: bodies.get(action)! }]),
  );
  const parsedScanner = scanner && parseScanner(scanner, diagnostics);
  const grammarCode = [...scope.blocks.map(({ parsed }) => parsed), ...bodies.values()];

  const scannerNames =
    parsedScanner &&
    new ScannerNames(
      scanner.spec,
      new GrammarTokens(sources, types),
      scope,
      [...grammarCode, ...codeOfScanner(parsedScanner)],
      diagnostics,
    );
  const context = {
    parameters: parameters.parse,
    bodies: bodies.values(),
    prefix: settings.prefix,
    tokens: tokenConstants(sources),
    vocabulary:
      scannerNames && settings.hasCompletion
        ? withQuietErrors(scannerNames, scanner.spec, scope, settings.prefix)
        : scannerNames,
  };
  const names = new Names(scope, context, diagnostics);
  const translator = { grammar, names, types, hasNodeLocations: settings.hasLocations, diagnostics };
  const actions = translateRules(bodies, translator);
  const scannerCode =
    parsedScanner && translateScanner(parsedScanner, names, scannerNames!, parameters.lex, diagnostics);
  const hooks = {
    destructors: translateHooks("destructor", loneBodies, translator),
    inserts: settings.recovery !== "error" ? translateHooks("insert", loneBodies, translator) : [],
    printers: settings.hasTrace ? translateHooks("printer", loneBodies, translator) : [],
  };
  const initial = initialCode
    .flatMap((code) => loneBodies.get(code) ?? [])
    .map((body) => translateInitialAction(body, translator));

  const nodes = translateNodes(sources, types, diagnostics);
  const copied = [...types.allParsed(), ...[...parameters.parse, ...parameters.lex].map(({ parsed }) => parsed)];
  const topLevel = translateTopLevel(names, [
    ...[...actions.values(), ...Object.values(hooks).flat(), ...initial].flatMap(({ free }) => free),
    ...(scannerCode?.free ?? []),
    ...copied.flatMap((parsed) => names.freeIn(parsed)),
  ]);
  const lexer = classicLexerOf(names, types, grammarCode, topLevel.freeValues);

  if (!diagnostics.failed) checkFallbackTypes(sources, types, diagnostics);
  if (!diagnostics.failed) checkProtocols(sources, scope, parameters, diagnostics);
  const wholeScanner =
    scannerCode &&
    scannerNames!.emits.addTo(
      addLiterals(scannerCode, scannerNames!.emits.given(), sources, scannerNames!.tokens, diagnostics),
    );
  if (!diagnostics.failed && wholeScanner && !scanner.spec.isForeign)
    warnOfUnreturnedTokens(grammar, settings, wholeScanner, scope, diagnostics);
  return {
    topLevel,
    types,
    nodes,
    parameters,
    actions,
    initialActions: initial.map((each) => each.sharingWith(lexer ? topLevel.freeValues : new Set())),
    ...hooks,
    callbacks: { lexer, ...errorCallsOf(names, parameters.parse) },
    scanner: wholeScanner,
    sharedTypes:
      sharesTypes && !diagnostics.failed
        ? findSharedTypes(grammar, scope, types, parameters.lex, diagnostics)
        : undefined,
  };
}

/** Gives nothing after reporting errors. */
export function readUserCode(sources: Sources, request: CodeRequest, parent: Diagnostics): GrammarCode | undefined {
  return collectCodeErrors(parent, (diagnostics) => translate(sources, request, diagnostics));
}
