/**
 * A step of `npm run build`: the language server, with Volar in it. As dependencies, Volar's packages would be installed
 * for every user, and would bring a `typescript` of their own into the user's project.
 */
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";

const FOLDER = "dist/editor/bundle";
const { dependencies } = JSON.parse(fs.readFileSync("package.json", "utf8")) as { dependencies: object };

const { metafile } = buildSync({
  entryPoints: { server: "dist/editor/server.js", worker: "dist/editor/check/worker.js" },
  outdir: FOLDER,
  bundle: true,
  platform: "node",
  format: "esm",
  mainFields: ["module", "main"],
  external: Object.keys(dependencies),
  metafile: true,
  logLevel: "error",
  banner: {
    js: 'import { createRequire as requireAt } from "node:module";\nconst require = requireAt(import.meta.url);',
  },
});

const packages = Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
const notices = [...new Set(packages)].sort().map((folder) => {
  const { name, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8")) as Record<string, string>;
  const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${file ? fs.readFileSync(path.join(folder, file), "utf8").trim() : license}\n`;
});
fs.writeFileSync(`${FOLDER}/LICENSES.txt`, notices.join(`\n${"-".repeat(80)}\n\n`));
for (const name of fs.readdirSync("dist/editor"))
  if (name !== path.basename(FOLDER)) fs.rmSync(`dist/editor/${name}`, { recursive: true });
