/**
 * A step of `npm run build`. For each entry in package.json's `exports`, it leaves declarations that stand alone, so that
 * no user's compiler reads ts-morph's, and a CommonJS twin, which compilers that know no `require` of ES modules need.
 */
import fs from "node:fs";
import path from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

type Entry = string | { readonly require: string; readonly default: string };

/** What `require` gives in place of the namespace. TypeScript reads such a name only from 5.6 on. */
const REQUIRED_VALUE = /(\w+) as "module\.exports",? ?/;

async function bundled(file: string): Promise<string> {
  const bundle = await rollup({
    input: file,
    external: (name) => !name.startsWith(".") && !path.isAbsolute(name) && name !== file,
    treeshake: { moduleSideEffects: false },
    plugins: [dts()],
    // Packages are taken to be external, and most of them are shaken off.
    onwarn: (warning, warn) => warning.code === "UNUSED_EXTERNAL_IMPORT" || warn(warning),
  });
  return (await bundle.generate({ format: "es" })).output[0].code;
}

/** The same declarations for a module that is `value`, with the exported types as its members. */
function withExportAssignment(declarations: string, value: string): string {
  const types = /^export type \{.*\};$/m.exec(declarations)?.[0] ?? "";
  return `${declarations.replace(/^export .*\n/gm, "")}declare namespace ${value} { ${types} }\nexport = ${value};\n`;
}

/** Tools that read CommonJS without running it have to see a default export spelt out. */
function twinOf(module: string, hasDefault: boolean): string {
  const loaded = `require("./${path.basename(module)}")`;
  return hasDefault
    ? `Object.assign(exports, ${loaded});\nexports.__esModule = true;\nexports.default = ${loaded}.default;\n`
    : `module.exports = ${loaded};\n`;
}

const { exports } = JSON.parse(fs.readFileSync("package.json", "utf8")) as { exports: Record<string, Entry> };
const outputs = new Map<string, string>();
for (const entry of Object.values(exports)) {
  if (typeof entry === "string") continue;
  const file = entry.default.replace(/\.js$/, ".d.ts");
  const emitted = fs.readFileSync(file, "utf8");
  fs.writeFileSync(file, emitted.replace(REQUIRED_VALUE, ""));
  const declarations = await bundled(file);
  const defaultExport = /(\w+) as default\b/.exec(declarations)?.[1];
  // A twin that an earlier step has bundled is the default export.
  const isBundled = fs.existsSync(entry.require);
  const value = isBundled ? defaultExport : REQUIRED_VALUE.exec(emitted)?.[1];
  outputs.set(file, declarations);
  outputs.set(
    entry.require.replace(/\.cjs$/, ".d.cts"),
    value ? withExportAssignment(declarations, value) : declarations,
  );
  if (!isBundled) outputs.set(entry.require, twinOf(entry.default, !value && defaultExport !== undefined));
}
for (const name of fs.readdirSync("dist", { recursive: true, encoding: "utf8" }))
  if (/\.d\.c?ts$/.test(name)) fs.rmSync(path.join("dist", name));
for (const [file, content] of outputs) fs.writeFileSync(file, content);
