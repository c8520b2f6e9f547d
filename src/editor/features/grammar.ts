/** The features that are about the grammar and the scanner themselves, as Volar calls them. */
import type {
  LanguageServiceContext,
  LanguageServicePlugin,
  LanguageServicePluginInstance,
  Position,
} from "@volar/language-service";
import type { Provide } from "volar-service-typescript";
import type { SourceFile } from "../../source/source-file.js";
import type { PairProject } from "../file-service.js";
import { pairCodeOf } from "../language.js";
import type { Occurrence } from "../model/occurrences.js";
import { rangeOf } from "../places.js";
import type { PairView } from "../view.js";
import { completionsAt } from "./completion.js";
import { hoverOver } from "./hover.js";
import { definitionsOf, kinOf, referencesTo } from "./navigation.js";
import { numbersIn, outlineOfGrammar, outlineOfScanner } from "./outline.js";
import { isRenamable, renaming } from "./rename.js";
import { typeActionsAt, type Compiled } from "./write-type.js";

interface Document {
  readonly uri: string;
  offsetAt(position: Position): number;
}

function compiledIn(context: LanguageServiceContext): Compiled | undefined {
  const program = context.inject<Provide, "typescript/languageService">("typescript/languageService")?.getProgram();
  const { compiler: api, typescript } = context.project as PairProject;
  const file = program?.getRootFileNames().find((each) => typescript!.getExtraServiceScript(each));
  return file ? { api, checker: program!.getTypeChecker(), file: program!.getSourceFile(file)! } : undefined;
}

function create(context: LanguageServiceContext, tell: (message: string) => void): LanguageServicePluginInstance {
  const within = <Result>(
    document: Document,
    answer: (view: PairView, source: SourceFile) => Result,
  ): Result | undefined => {
    const code = pairCodeOf(context, document, "root");
    return code?.source && answer(code.view, code.source);
  };
  const about = <Result>(
    document: Document,
    position: Position,
    answer: (view: PairView, found: Occurrence) => Result,
  ): Result | undefined =>
    within(document, (view, source) => {
      const found = view.occurrenceAt(source, document.offsetAt(position));
      return found && answer(view, found);
    });
  return {
    provideDefinition: (document, position) =>
      about(document, position, (view, found) =>
        definitionsOf(view, found).map((span) => ({
          targetUri: span.source.name,
          targetRange: rangeOf(span),
          targetSelectionRange: rangeOf(span),
          originSelectionRange: rangeOf(found.span),
        })),
      ),
    provideReferences: (document, position, { includeDeclaration }) =>
      about(document, position, (view, found) => referencesTo(view, found, includeDeclaration)),
    provideDocumentHighlights: (document, position) =>
      about(document, position, (view, found) =>
        kinOf(view, found).flatMap(({ span }) => (span.source === found.span.source ? { range: rangeOf(span) } : [])),
      ),
    provideRenameRange: (document, position) =>
      about(document, position, (view, found) => (isRenamable(view, found) ? rangeOf(found.span) : undefined)),
    provideRenameEdits: (document, position, name) =>
      about(document, position, (view, found) => {
        const outcome = renaming(view, found, name);
        return typeof outcome === "string" ? void tell(`Nothing was renamed: ${outcome}.`) : outcome;
      }),
    provideHover: (document, position) =>
      about(document, position, ({ pair }, found) => {
        const value = hoverOver(found, pair);
        return value ? { contents: { kind: "markdown" as const, value }, range: rangeOf(found.span) } : undefined;
      }),
    provideCompletionItems: (document, position, asked) =>
      within(document, ({ pair }, source) => ({
        isIncomplete: false,
        items: completionsAt(pair, source, document.offsetAt(position), asked?.triggerCharacter),
      })),
    provideDocumentSymbols: (document) =>
      within(document, ({ pair: { grammar, scanner } }, source) =>
        source === grammar?.source ? outlineOfGrammar(grammar.file) : outlineOfScanner(scanner!),
      ),
    provideInlayHints: (document, { start, end }) =>
      within(document, ({ pair: { grammar } }, source) =>
        source === grammar?.source ? numbersIn(grammar.file, document.offsetAt(start), document.offsetAt(end)) : [],
      ),
    provideCodeActions: (document, { start }) =>
      within(document, (view, source) =>
        typeActionsAt(view, source, document.offsetAt(start), () => compiledIn(context)),
      ),
  };
}

/** `tell` shows the user a message. */
export const grammarFeatures = (tell: (message: string) => void): LanguageServicePlugin => ({
  name: "tsyacc",
  capabilities: {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: { prepareProvider: true },
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["$", "@", "%", "<", "{"] },
    documentSymbolProvider: true,
    inlayHintProvider: {},
    codeActionProvider: { codeActionKinds: ["quickfix"] },
  },
  create: (context) => create(context, tell),
});
