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

/** `file` is where the code's imports are looked up from. Those of TypeScript files are compiled on the way. */
export function runModule(code: string, file: string, loaded: Map<string, object> = new Map()): unknown {
  const exports = {};
  loaded.set(file, exports);
  const require = (specifier: string): unknown => {
    const source = typeScriptFileFor(specifier, file);
    if (!source) return createRequire(path.resolve(file))(specifier);
    return loaded.get(source) ?? runModule(fs.readFileSync(source, "utf8"), source, loaded);
  };
  compileFunction(toFormat({ code, mappings: [] }, "cjs").code, ["exports", "require"], { filename: file })(
    exports,
    require,
  );
  return exports;
}
