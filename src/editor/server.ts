/** `tsyacc lsp`. This file and the worker are bundled apart from the command line, with Volar in them. */
import { createServer } from "@volar/language-server/node.js";
import {
  createConnection,
  MessageType,
  ProposedFeatures,
  ShowMessageNotification,
} from "vscode-languageserver/node.js";
import { URI } from "vscode-uri";
import { Checker } from "./check/checker.js";
import { diagnosticsFeature } from "./features/diagnostics.js";
import { format } from "./features/formatting.js";
import { grammarFeatures } from "./features/grammar.js";
import { typeScriptFeatures } from "./features/typescript.js";
import { PairProjects } from "./project.js";

/** Serves over standard input and output, until the editor says to exit. */
export function serve(version: string): void {
  const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout);
  // Standard output is the protocol's, and a plug-in of Prettier or a library may log.
  console.log = console.info = console.error;
  const server = createServer(connection);
  const checker = new Checker(() => void server.languageFeatures.requestRefresh(false));
  const projects = new PairProjects(server);
  server.documents.onDidChangeContent(({ document }) => checker.cancelStale(document.uri, document.getText()));
  const tell = (message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  const features = [grammarFeatures(tell), typeScriptFeatures(), diagnosticsFeature(checker)];
  connection.onInitialize((parameters) => {
    const { capabilities } = server.initialize(parameters, projects, features);
    // These replace Volar's, which always count the declaration, and always give a tree of symbols.
    connection.onReferences(({ textDocument, position, context }, token) => {
      const uri = URI.parse(textDocument.uri);
      return projects
        .getLanguageService(uri)
        .getReferences(uri, position, context ?? { includeDeclaration: true }, token);
    });
    if (!parameters.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport)
      connection.onDocumentSymbol(async ({ textDocument }, token) => {
        const uri = URI.parse(textDocument.uri);
        const symbols = await projects.getLanguageService(uri).getDocumentSymbols(uri, token);
        return symbols?.map((symbol) => ({ ...symbol, location: { uri: textDocument.uri, range: symbol.range } }));
      });
    return {
      capabilities: { ...capabilities, documentFormattingProvider: true },
      serverInfo: { name: "tsyacc", version },
    };
  });
  // Volar would format each embedded language by itself, and the plug-in does the whole file.
  connection.onDocumentFormatting(({ textDocument, options }) => {
    const document = server.documents.get(URI.parse(textDocument.uri));
    return document ? format(document, options) : [];
  });
  connection.onInitialized(() => server.initialized());
  connection.onShutdown(() => server.shutdown());
  connection.listen();
}
