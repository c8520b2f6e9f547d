/** The VS Code extension: starts a language server for each workspace folder in which a grammar is open. */
import path from "node:path";
import { commands, Uri, window, workspace, type ExtensionContext, type TextDocument } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findServer } from "./find-server.js";

const LANGUAGES = ["yacc", "lex", "jison"];

/** By the folder that each serves. */
const clients = new Map<string, LanguageClient>();
const said = new Set<string>();

function explainOnce(reason: string): void {
  if (said.has(reason)) return;
  said.add(reason);
  void window.showWarningMessage(`tsyacc gives only highlighting: ${reason}`);
}

function serve({ languageId, uri }: TextDocument): void {
  if (!LANGUAGES.includes(languageId) || uri.scheme !== "file") return;
  if (!workspace.isTrusted) return explainOnce("its language server starts once you trust this workspace.");
  const folder = workspace.getWorkspaceFolder(uri);
  const baseUri = (folder?.uri ?? Uri.file(path.dirname(uri.fsPath))).toString();
  if (clients.has(baseUri)) return;
  const server = findServer(uri.fsPath, folder?.uri.fsPath, workspace.getConfiguration("tsyacc", uri).get("path", ""));
  if (typeof server === "string") return explainOnce(server);
  const pattern = { baseUri, pattern: folder ? "**/*" : "*" };
  const client = new LanguageClient("tsyacc", "tsyacc", server, {
    documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language, pattern })),
    ...(folder && { workspaceFolder: folder }),
  });
  clients.set(baseUri, client);
  // The client itself tells the user why a server did not start.
  client.start().catch(() => undefined);
}

function serveOpenFiles(): void {
  workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  const stopping = [...clients.values()].map((client) => client.dispose());
  clients.clear();
  await Promise.allSettled(stopping);
}

async function restart(): Promise<void> {
  await deactivate();
  said.clear();
  serveOpenFiles();
}

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    commands.registerCommand("tsyacc.restart", restart),
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidGrantWorkspaceTrust(serveOpenFiles),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("tsyacc.path") && restart()),
  );
  serveOpenFiles();
}
