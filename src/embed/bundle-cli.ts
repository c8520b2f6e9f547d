/** The last step of `npm run build`: the command line as one file, which Node loads much faster than two hundred. */
import { buildSync } from "esbuild";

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
