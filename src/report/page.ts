/** Makes one self-contained HTML file from some data and a script in `templates/page`. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { typescript } from "../support/compiler.js";
import { escapeMarkup } from "./escape.js";

export interface Page {
  readonly title: string;
  /** The script's main module under `templates/page`, without its extension. */
  readonly entry: string;
  /** Style sheets under `templates/page` that add to the shared one. */
  readonly styles?: readonly string[];
  /** What `pageData()` gives the script. */
  readonly data: unknown;
}

const DIRECTORY = new URL("../../templates/page/", import.meta.url);
const scripts = new Map<string, string>();

/** A browser reads every line end as "\n" before it checks a hash. */
function readPart(name: string): string {
  return readFileSync(new URL(name, DIRECTORY), "utf8").replaceAll("\r", "");
}

/** One script of `entry` and the modules that it imports, each run once and after its own imports. */
function bundle(entry: string): string {
  const ts = typescript();
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, removeComments: true };
  const seen = new Set<string>();
  const parts = ['"use strict";\nconst modules = {};'];
  const include = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    const { outputText } = ts.transpileModule(readPart(`${name}.ts`), { compilerOptions });
    const body = outputText.replace(/\brequire\("(\.[^"]+)\.js"\)/g, (_, path: string) => {
      const imported = posix.join(posix.dirname(name), path);
      include(imported);
      return `modules["${imported}"]`;
    });
    parts.push(`((exports) => {\n${body.replaceAll("\r", "")}})((modules["${name}"] = {}));`);
  };
  include(entry);
  return parts.join("\n");
}

function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

export function writePage({ title, entry, styles = [], data }: Page): string {
  if (!scripts.has(entry)) scripts.set(entry, bundle(entry));
  const script = scripts.get(entry)!;
  const style = ["style.css", ...styles].map(readPart).join("\n");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashSource(script)}; style-src ${hashSource(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
