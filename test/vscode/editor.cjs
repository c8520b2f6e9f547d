/**
 * Runs the packed extension against a mock of VS Code, and prints what it told the user.
 * Arguments: the extension's folder, and a scene as JSON. It ends when the stand-in server has written `scene.record`.
 */
/* global process, console, setInterval */
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { pathToFileURL } = require("node:url");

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
  Uri: withTheRest({ file: uriOf }),
  EventEmitter: class {
    event = anything();
    fire() {}
  },
  window: withTheRest({
    showWarningMessage: (message) => warnings.push(message),
    tabGroups: withTheRest({ all: [] }),
    visibleTextEditors: [],
  }),
  workspace: withTheRest({
    isTrusted: scene.trust === undefined,
    workspaceFolders: folder ? [folder] : undefined,
    textDocuments: scene.files.map(([file, languageId]) => ({ uri: uriOf(file), languageId })),
    getWorkspaceFolder: () => folder,
    getConfiguration: () => ({ get: (key, otherwise) => (key === "path" && scene.setting) || otherwise }),
    onDidGrantWorkspaceTrust: (listener) => (listeners.trust = listener),
  }),
};

const load = Module._load;
Module._load = (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest));
require(path.join(process.argv[2], "extension.js")).activate({ subscriptions: [] });
if (scene.trust === "later") {
  vscode.workspace.isTrusted = true;
  listeners.trust();
}
process.on("exit", () => console.log(JSON.stringify(warnings)));
// With no server, nothing keeps this process running.
setInterval(() => fs.existsSync(scene.record) && process.exit(), 10).unref();
