/** TypeScript's own service on the virtual module, less what only that module has. */
import type {
  CodeAction,
  CompletionItem,
  LanguageServiceContext,
  LanguageServicePlugin,
  LanguageServicePluginInstance,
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
import { referenceOffers } from "./completion.js";
import { readable } from "./hover.js";

interface Document {
  readonly uri: string;
  offsetAt(position: Position): number;
}

const SCAFFOLDING = /^(?:yyvalue(?:Of)?|yylocation|YY(?:Node_|Type_|[A-Z][a-z]).*)$/;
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
      Object.assign(edit, {
        range: { start: TOP, end: TOP },
        newText: importPlaceOf(code)[1] ? lines : `%{\n${lines}%}\n`,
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
    return { ...action, kind, edit: { changes } };
  }
}

function adapted(
  service: LanguageServicePluginInstance<Provide>,
  context: LanguageServiceContext,
): LanguageServicePluginInstance<Provide> {
  const adapter = new Adapter(context);
  // The checker reports syntax errors, also those that the service would find past the end of the code.
  service.provide!["typescript/languageService"]().getSyntacticDiagnostics = () => [];
  return {
    ...service,
    provideDefinition: (document, position, token) =>
      adapter.isGrammars(document, position) ? undefined : service.provideDefinition!(document, position, token),
    provideReferences: (document, position, ...others) =>
      adapter.isGrammars(document, position) ? undefined : service.provideReferences!(document, position, ...others),
    provideRenameRange: (document, position, token) =>
      adapter.isGrammars(document, position) ? undefined : service.provideRenameRange!(document, position, token),
    provideRenameEdits: (document, position, ...others) =>
      adapter.isGrammars(document, position) ? undefined : service.provideRenameEdits!(document, position, ...others),
    async provideHover(document, position, token) {
      const hover = adapter.isGrammars(document, position)
        ? undefined
        : await service.provideHover!(document, position, token);
      const contents = hover?.contents as { kind: "markdown"; value: string } | undefined;
      return contents && { ...hover, contents: { ...contents, value: readable(contents.value) } };
    },
    async provideDiagnostics(document, token) {
      const diagnostics = await service.provideDiagnostics!(document, token);
      return diagnostics?.map((each) => ({ ...each, message: readable(each.message as string) }));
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
    async provideCodeActions(...all) {
      const actions = await service.provideCodeActions!(...all);
      // What works on the whole module, or moves code out of a function, would write into the scaffolding.
      const local = actions?.filter(({ kind = "" }) => !/^(?:source|refactor\.(?:move|extract))/.test(kind));
      return local?.map((action) => adapter.withImportsPlaced(action));
    },
    resolveCodeAction: async (action, token) =>
      action.edit ? action : adapter.withImportsPlaced(await service.resolveCodeAction!(action, token)),
  };
}

export function typeScriptFeatures(): LanguageServicePlugin<Provide> {
  const featuresOf = (compiler: ServiceCompiler): LanguageServicePlugin<Provide> =>
    semanticFeatures(compiler, { disableAutoImportCache: true }) as LanguageServicePlugin<Provide>;
  return {
    name: "typescript",
    capabilities: featuresOf(typescript() as unknown as ServiceCompiler).capabilities,
    create: (context) => adapted(featuresOf((context.project as PairProject).compiler).create(context), context),
  };
}
