/** A step of `npm run build`: the command line, the language server and Jison's API as one file each, which Node loads faster. */
import fs from "node:fs";
import { buildSync } from "esbuild";
import "./bundle-server.js";

buildSync({
  entryPoints: ["dist/cli/main.js"],
  outfile: "dist/cli/bundle.js",
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  // An ES module has no `require`, and support/libraries.cjs needs one.
  banner: {
    js: 'import { createRequire as requireAt } from "node:module";\nconst require = requireAt(import.meta.url);',
  },
});

// Jison is CommonJS. Its users set `print` on what `require` gives them, and Jest cannot `require` an ES module.
const INLINED = "get-east-asian-width";
const { dependencies } = JSON.parse(fs.readFileSync("package.json", "utf8")) as { dependencies: object };
buildSync({
  entryPoints: ["dist/jison/index.js"],
  outfile: "dist/jison/index.cjs",
  bundle: true,
  platform: "node",
  format: "cjs",
  external: Object.keys(dependencies).filter((name) => name !== INLINED),
  banner: {
    js: `/*! Includes ${INLINED}.\n${fs.readFileSync(`node_modules/${INLINED}/license`, "utf8")}*/\n"use strict";`,
  },
  footer: { js: "module.exports = module.exports.default;" },
});
