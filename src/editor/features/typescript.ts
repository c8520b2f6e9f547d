/** TypeScript's own service on the virtual module, less what only that module has. */
import type {
  CodeAction,
  CompletionItem,
  LanguageServiceContext,
  LanguageServicePlugin,
  LanguageServicePluginInstance,
  LocationLink,
  Position,
  Range,
  TextEdit,
} from "@volar/language-service";
import type { Provide } from "volar-service-typescript";
import { create as semanticFeatures } from "volar-service-typescript/lib/plugins/semantic.js";
import { URI } from "vscode-uri";
import type { Span } from "../../source/source-file.js";
import { typescript } from "../../support/compiler.js";
import type { PairProject, ServiceCompiler } from "../file-service.js";
import { importPlaceOf, pairCodeOf, type PairCode } from "../language.js";
import { rangeOf } from "../places.js";
import { PROBE_NAME } from "../virtual/probes.js";
import { referenceOffers } from "./completion.js";
import { inUsersNames, readable } from "./hover.js";

interface Document {
  readonly uri: string;
  offsetAt(position: Position): number;
}

const SCAFFOLDING = /\b(?:yy(?:value|valueOf|location|Token|Condition)|YY(?:Node_|Type_|[A-Z][a-z])\w*)\b/;
/** What the virtual module puts into the user's code without a name of its own. */
const INSERTED = /\byyemit<|\breturn (?:YY(?:ACCEPT|ABORT|ERROR|NOMEM)|yyterminate|REJECT)\b/;
const TOP = { line: 0, character: 0 };

class Adapter {
  readonly #context: LanguageServiceContext;

  constructor(context: LanguageServiceContext) {
    this.#context = context;
  }

  originOf(document: Document, position: Position): [PairCode, Span] | [] {
    const code = pairCodeOf(this.#context, document, "code");
    const origin = code?.view.virtual?.originOf(document.offsetAt(position));
    return code && origin ? [code, origin] : [];
  }

  /** Whether the name there is a token, a condition or a reference, of which the service knows only a stand-in. */
  isGrammars(document: Document, position: Position): boolean {
    const [code, origin] = this.originOf(document, position);
    return code?.view.occurrenceAt(origin!.source, origin!.start) !== undefined;
  }

  /** Whether the target is a declaration that only the virtual module has. */
  isScaffolding(document: Document, { targetUri, targetSelectionRange }: LocationLink): boolean {
    return targetUri === document.uri && this.originOf(document, targetSelectionRange.start).length === 0;
  }

  /** The message, after what it means if it is about a probe. */
  wordingOf(document: Document, position: Position, message: string): string {
    const [code, origin] = this.originOf(document, position);
    const isProbe = code?.view.virtual!.text.startsWith(PROBE_NAME, document.offsetAt(position));
    const probe = isProbe && code!.view.virtual!.probes.find(({ span }) => span.start === origin!.start);
    return readable(probe ? `${probe.problem}\n${message}` : message);
  }

  #documentOf(uri: string, code: PairCode): Document {
    return this.#context.documents.get(URI.parse(uri), "typescript", code.embeddedCodes![0].snapshot);
  }

  /** The item with its edits in the file that is being edited. Volar would map them once for each file of the pair. */
  inOwnFile(item: CompletionItem, uri: string): CompletionItem {
    const code = pairCodeOf(this.#context, { uri }, "code");
    if (!code?.source) return item;
    const { source } = code;
    const mapped = (range: Range): Range | undefined => {
      if (range.start === TOP) return rangeOf(source.span(importPlaceOf(code)[0]));
      const [start, end] = [range.start, range.end].map((each) => this.originOf(this.#documentOf(uri, code), each)[1]);
      return start?.source === source && end?.source === source
        ? rangeOf(source.span(start.start, end.start))
        : undefined;
    };
    const inFile = ({ range, newText }: TextEdit): TextEdit[] =>
      mapped(range) ? [{ range: mapped(range)!, newText }] : [];
    const { textEdit, additionalTextEdits } = item;
    this.placeImports(uri, additionalTextEdits);
    const own =
      textEdit && inFile("range" in textEdit ? textEdit : { range: textEdit.insert, newText: textEdit.newText });
    return { ...item, textEdit: own?.[0], additionalTextEdits: additionalTextEdits?.flatMap(inFile), data: undefined };
  }

  /** A new import goes into the file that is being edited, which may need a `%{ %}` for it. */
  placeImports(uri: string, edits: TextEdit[] | undefined): void {
    const code = pairCodeOf(this.#context, { uri }, "code");
    if (!code) return;
    const document = this.#documentOf(uri, code);
    for (const edit of edits ?? []) {
      const isOwn = this.originOf(document, edit.range.start)[1]?.source === code.source;
      if (isOwn || !/^\s*import\b/.test(edit.newText)) continue;
      const lines = `${edit.newText.trim()}\n`;
      const placed = importPlaceOf(code)[1] ? lines : `%{\n${lines}%}\n`;
      const hasReturns = code.snapshot.getText(0, code.snapshot.getLength()).includes("\r\n");
      Object.assign(edit, {
        range: { start: TOP, end: TOP },
        newText: hasReturns ? placed.replace(/\r?\n/g, "\r\n") : placed,
      });
    }
  }

  /** Of `documentChanges`, Volar keeps only those for the last file of a pair, so they become plain `changes`. */
  withImportsPlaced(action: CodeAction): CodeAction {
    const kind = action.kind || "quickfix";
    if (!action.edit) return { ...action, kind };
    const changes = { ...action.edit.changes };
    for (const change of action.edit.documentChanges ?? [])
      if ("edits" in change) (changes[change.textDocument.uri] ??= []).push(...(change.edits as TextEdit[]));
    for (const [uri, edits] of Object.entries(changes)) this.placeImports(uri, edits);
    const all = Object.values(changes).flat();
    for (const edit of all) edit.newText = inUsersNames(edit.newText);
    // An action that moves code would take along what stands for `@1` and its like.
    const leaks = all.some(({ newText }) => SCAFFOLDING.test(newText) || INSERTED.test(newText));
    return { ...action, kind, edit: leaks ? undefined : { changes } };
  }
}

function adapted(
  service: LanguageServicePluginInstance<Provide>,
  context: LanguageServiceContext,
): LanguageServicePluginInstance<Provide> {
  const adapter = new Adapter(context);
  const written =
    (
      method: "provideDefinition" | "provideTypeDefinition" | "provideImplementation",
    ): typeof service.provideDefinition =>
    async (document, position, token) => {
      const isOurs = method === "provideDefinition" && adapter.isGrammars(document, position);
      const links = isOurs ? undefined : await service[method]!(document, position, token);
      return links?.filter((link) => !adapter.isScaffolding(document, link));
    };
  /** The range of the name there, if the user's code declares it and may call it anything. */
  const renameRange: typeof service.provideRenameRange = async (document, position, token) => {
    if (adapter.isGrammars(document, position)) return undefined;
    const range = await service.provideRenameRange!(document, position, token);
    const { fixedNames } = pairCodeOf(context, document, "code")?.view.virtual ?? {};
    if (!range || !("start" in range)) return range;
    const links = (await service.provideDefinition!(document, position, token)) ?? [];
    const isBuiltIn = links.length > 0 && links.every((link) => adapter.isScaffolding(document, link));
    return isBuiltIn || fixedNames?.has(document.getText(range)) ? undefined : range;
  };
  return {
    ...service,
    provideDefinition: written("provideDefinition"),
    provideTypeDefinition: written("provideTypeDefinition"),
    provideImplementation: written("provideImplementation"),
    async provideReferences(document, position, asked, token) {
      if (adapter.isGrammars(document, position)) return undefined;
      const references = await service.provideReferences!(document, position, asked, token);
      const links = asked.includeDeclaration ? [] : await service.provideDefinition!(document, position, token);
      const leftOut = links?.map((link) => JSON.stringify([link.targetUri, link.targetSelectionRange.start]));
      return references?.filter(({ uri, range }) => !leftOut?.includes(JSON.stringify([uri, range.start])));
    },
    provideRenameRange: renameRange,
    provideRenameEdits: async (document, position, name, token) =>
      (await renameRange(document, position, token))
        ? service.provideRenameEdits!(document, position, name, token)
        : undefined,
    async provideHover(document, position, token) {
      const hover = adapter.isGrammars(document, position)
        ? undefined
        : await service.provideHover!(document, position, token);
      const contents = hover?.contents as { kind: "markdown"; value: string } | undefined;
      return contents && { ...hover, contents: { ...contents, value: readable(contents.value) } };
    },
    async provideDiagnostics(document, token) {
      const diagnostics = await service.provideDiagnostics!(document, token);
      return diagnostics?.map((each) => ({
        ...each,
        message: adapter.wordingOf(document, each.range.start, each.message as string),
      }));
    },
    async provideCompletionItems(document, position, ...others) {
      const [code, origin] = adapter.originOf(document, position);
      if (!code || referenceOffers(code.view.pair, origin!.source, origin!.start)) return undefined;
      const list = await service.provideCompletionItems!(document, position, ...others);
      return list && { ...list, items: list.items.filter(({ label }) => !SCAFFOLDING.test(label)) };
    },
    async resolveCompletionItem(item, token) {
      const { uri } = (item.data ?? {}) as { uri?: string };
      return uri ? adapter.inOwnFile(await service.resolveCompletionItem!(item, token), uri) : item;
    },
    transformCompletionItem: (item) => item,
    async provideCodeActions(document, range, asked, token) {
      const actions = await service.provideCodeActions!(document, range, asked, token);
      // What works on the whole module, or moves code out of a function, would write into the scaffolding.
      const local = actions?.filter(({ kind = "" }) => !/^(?:source|refactor\.(?:move|extract))/.test(kind));
      const offered: CodeAction[] = [];
      // Only its edit shows whether an action can be made in the user's text.
      for (const action of local?.filter(({ disabled }) => !disabled) ?? [])
        offered.push(adapter.withImportsPlaced(action.edit ? action : await service.resolveCodeAction!(action, token)));
      return offered.filter(({ edit }) => edit);
    },
    resolveCodeAction: (action) => action,
  };
}

/** For a client that cannot resolve an action later, the service would work out each, also those that we drop. */
function resolvingLater(context: LanguageServiceContext): LanguageServiceContext {
  const { env } = context;
  const codeAction = { resolveSupport: { properties: ["edit", "command"] } };
  const textDocument = { ...env.clientCapabilities?.textDocument, codeAction };
  return { ...context, env: { ...env, clientCapabilities: { ...env.clientCapabilities, textDocument } } };
}

export function typeScriptFeatures(): LanguageServicePlugin<Provide> {
  const featuresOf = (compiler: ServiceCompiler): LanguageServicePlugin<Provide> =>
    semanticFeatures(compiler, { disableAutoImportCache: true }) as LanguageServicePlugin<Provide>;
  return {
    name: "typescript",
    // The symbols of a workspace would be those of TypeScript's libraries, once for each open file.
    capabilities: {
      ...featuresOf(typescript() as unknown as ServiceCompiler).capabilities,
      workspaceSymbolProvider: undefined,
    },
    create: (context) =>
      adapted(featuresOf((context.project as PairProject).compiler).create(resolvingLater(context)), context),
  };
}
