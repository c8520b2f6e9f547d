/**
 * Runs the packed extension against a mock of VS Code, and prints what it told the user.
 * Arguments: the extension's folder, and a scene as JSON. It ends when a stand-in server has written `scene.record`,
 * or the real one has found a fault.
 */
/* global process, console, setInterval */
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { fileURLToPath, pathToFileURL } = require("node:url");

const scene = JSON.parse(process.argv[3]);
const warnings = [];
const listeners = {};

/** Can be called, extended and read from without end. */
const anything = () =>
  new Proxy(function () {}, {
    get: (target, key) =>
      key in target ? target[key] : key === "then" || typeof key === "symbol" ? undefined : anything(),
    apply: anything,
  });
const withTheRest = (known) => new Proxy(known, { get: (_, key) => (key in known ? known[key] : anything()) });
const uriOf = (fsPath) => ({ scheme: "file", fsPath, toString: () => pathToFileURL(fsPath).href });
const extension = () => require(path.join(process.argv[2], "extension.js"));
const diagnostics = withTheRest({
  set: (_, all) => all.length > 0 && warnings.push(all[0].message) && extension().deactivate(),
});
const folder = scene.folder && { uri: uriOf(scene.folder), name: "project", index: 0 };

const declarations = fs.readFileSync(
  require.resolve("@types/vscode/package.json").replace("package.json", "index.d.ts"),
  "utf8",
);
const names = [...declarations.matchAll(/^\t(?:export )?(?:class|enum|namespace) (\w+)/gm)].map(([, name]) => name);
const vscode = {
  ...Object.fromEntries(names.map((name) => [name, anything()])),
  version: "1.91.0",
  env: { appName: "mock", language: "en" },
  Uri: withTheRest({ file: uriOf, parse: (uri) => uriOf(fileURLToPath(uri)) }),
  Disposable: class {
    static from = anything;
    dispose() {}
  },
  Diagnostic: class {
    constructor(_, message) {
      this.message = message;
    }
  },
  CancellationTokenSource: class {
    token = { isCancellationRequested: false, onCancellationRequested: anything() };
    cancel() {}
    dispose() {}
  },
  languages: withTheRest({ match: () => 10, createDiagnosticCollection: () => diagnostics }),
  EventEmitter: class {
    event = anything();
    fire() {}
    dispose() {}
  },
  window: withTheRest({
    showWarningMessage: async (message) => void warnings.push(message),
    showErrorMessage: async (message) => void warnings.push(message),
    tabGroups: withTheRest({ all: [] }),
    visibleTextEditors: [],
  }),
  workspace: withTheRest({
    isTrusted: scene.trust === undefined,
    workspaceFolders: folder ? [folder] : undefined,
    textDocuments: scene.files.map(([file, languageId]) => ({
      uri: uriOf(file),
      languageId,
      version: 1,
      getText: () => fs.readFileSync(file, "utf8"),
    })),
    getWorkspaceFolder: () => folder,
    getConfiguration: () => ({ get: (key, otherwise) => (key === "path" && scene.setting) || otherwise }),
    onDidGrantWorkspaceTrust: (listener) => (listeners.trust = listener),
  }),
};

const load = Module._load;
Module._load = (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest));
extension().activate({ subscriptions: [] });
if (scene.trust === "later") {
  vscode.workspace.isTrusted = true;
  listeners.trust();
}
process.on("exit", () => console.log(JSON.stringify(warnings)));
// With no server, nothing keeps this process running.
setInterval(() => fs.existsSync(scene.record) && process.exit(), 10).unref();
