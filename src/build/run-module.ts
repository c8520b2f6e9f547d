/** Runs a generated module in this process, for `tsyacc run`. */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import { toFormat } from "../finish/javascript.js";

/** The TypeScript file that a relative import means, if it means one. */
function typeScriptFileFor(specifier: string, importer: string): string | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const target = path.resolve(path.dirname(importer), specifier);
  return [target.replace(/\.([cm]?)js$/, ".$1ts"), `${target}.ts`].find(
    (file) => /ts$/.test(file) && fs.existsSync(file),
  );
}

type ModuleBody = (exports: object, require: (specifier: string) => unknown) => void;

function compileModule(code: string, file: string): ModuleBody {
  const { code: body } = toFormat({ code, mappings: [] }, "cjs");
  return compileFunction(body, ["exports", "require"], { filename: file }) as ModuleBody;
}

/**
 * Each call of the result runs the module afresh, with the TypeScript files that it imports, and gives its exports.
 * Each of them is compiled only once. `mainFile` is where the code's imports are looked up from.
 */
export function moduleLoader(mainCode: string, mainFile: string): () => unknown {
  const bodies = new Map<string, ModuleBody>();
  const run = (file: string, loaded: Map<string, object>): object => {
    if (!bodies.has(file))
      bodies.set(file, compileModule(file === mainFile ? mainCode : fs.readFileSync(file, "utf8"), file));
    const exports = {};
    loaded.set(file, exports);
    bodies.get(file)!(exports, (specifier): unknown => {
      const source = typeScriptFileFor(specifier, file);
      if (!source) return createRequire(path.resolve(file))(specifier);
      return loaded.get(source) ?? run(source, loaded);
    });
    return exports;
  };
  return () => run(mainFile, new Map());
}
