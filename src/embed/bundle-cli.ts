/** A step of `npm run build`: the command line, the language server and Jison's API as bundles, which Node loads faster. */
import { createHash } from "node:crypto";
import fs from "node:fs";
import { buildSync, type BuildOptions } from "esbuild";
import "./bundle-server.js";

const { dependencies } = JSON.parse(fs.readFileSync("package.json", "utf8")) as { dependencies: object };

/** `inlined` are ES modules, which `require` is slow to load, and Jest cannot load at all. */
function bundleAsCommonJs(entry: string, outfile: string, inlined: readonly string[], options: BuildOptions): void {
  const notices = inlined.map((name) => {
    const licence = fs.readdirSync(`node_modules/${name}`).find((file) => /^license/i.test(file));
    return `/*! Includes ${name}.\n${fs.readFileSync(`node_modules/${name}/${licence}`, "utf8")}*/\n`;
  });
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    format: "cjs",
    ...options,
    external: [...Object.keys(dependencies).filter((name) => !inlined.includes(name)), "*/loading.cjs"],
    banner: { js: `${notices.join("")}"use strict";${options.banner?.js ?? ""}` },
  });
}

const COMMAND_LINE: BuildOptions = {
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
};
bundleAsCommonJs("dist/cli/start.js", "dist/cli/start.cjs", [], COMMAND_LINE);
bundleAsCommonJs("dist/cli/main.js", "dist/cli/bundle.cjs", ["get-east-asian-width", "yargs-parser"], COMMAND_LINE);
fs.writeFileSync(
  "dist/build-id.txt",
  createHash("sha256").update(fs.readFileSync("dist/cli/bundle.cjs")).digest("hex"),
);

// Jison is CommonJS, and its users set `print` on what `require` gives them.
bundleAsCommonJs("dist/jison/index.js", "dist/jison/index.cjs", ["get-east-asian-width"], {
  footer: { js: "module.exports = module.exports.default;" },
});
