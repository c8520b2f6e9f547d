/** Bundles the script and the style of each HTML page in `templates/page`. */
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { buildSync, type BuildOptions } from "esbuild";
import type { InlinePart, PageAssets } from "../report/page.js";
import { writeEmbedded } from "./write.js";

const FOLDER = fileURLToPath(new URL("../../templates/page/", import.meta.url));

/** Each page has its own module, so that a bundle of `generate()` holds only the report's. */
const PAGES = [
  { name: "report-page", script: "report/main.ts", styles: ["style.css"] },
  { name: "explain-page", script: "explain/main.ts", styles: ["style.css", "explain/style.css", "explain/trace.css"] },
];

/** Every run of the command line loads this text, so it is kept short, and in ASCII, which V8 reads fastest. */
function bundle(input: BuildOptions): InlinePart {
  const [{ text }] = buildSync({
    ...input,
    absWorkingDir: FOLDER,
    bundle: true,
    minifyWhitespace: true,
    charset: "ascii",
    write: false,
  }).outputFiles;
  return { text, hash: `sha256-${createHash("sha256").update(text).digest("base64")}` };
}

export function embedPages(): void {
  for (const { name, script, styles } of PAGES) {
    const imports = styles.map((file) => `@import "./${file}";`).join("\n");
    const assets: PageAssets = {
      script: bundle({ entryPoints: [script], format: "iife", target: "es2022" }),
      style: bundle({ stdin: { contents: imports, loader: "css", resolveDir: FOLDER } }),
    };
    writeEmbedded(name, `export const ASSETS = ${JSON.stringify(assets, undefined, 2)};`);
  }
}
