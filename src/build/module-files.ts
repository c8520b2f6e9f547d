/** From a module to the files that hold it: JavaScript, declarations, formatting and the source map. */
import path from "node:path";
import { declarationsFor, loadableAs } from "../finish/loadable.js";
import { formatWithPrettier } from "../finish/prettier.js";
import { sourceMapOf, urlOfPath, withMapComment } from "../finish/source-map.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { MappedCode } from "../source/text.js";
import { attempt, FileError } from "./file-error.js";
import type { Output } from "./files.js";
import { isStream, realPlace } from "./places.js";
import { formatOf } from "./project-files.js";

export interface ModuleFileOptions {
  readonly prettier?: boolean;
  readonly sourceMap?: "file" | "inline";
  /** Where a module on standard output is taken to be. */
  readonly standIn: string;
}

export function isDeclarationFile(name: string): boolean {
  return /\.d(?:\.\w+)?\.[cm]?ts$/.test(name);
}

function inRealFolder(file: string): string {
  return path.join(realPlace(path.dirname(file)), path.basename(file));
}

/** Gives no files after reporting an error. */
export async function moduleFiles(
  module: MappedCode,
  name: string,
  { prettier, sourceMap, standIn }: ModuleFileOptions,
  diagnostics: Diagnostics,
): Promise<Output[]> {
  const place = isStream(name) && !/\.[cm]?[jt]s$/.test(name) ? standIn : name;
  // Node follows links before it looks for a module's package and map.
  const home = isStream(name) ? inRealFolder(place) : attempt("write", name, () => realPlace(name));
  const format = formatOf(path.extname(home) === path.extname(place) ? home : place);
  const tidy = async (content: MappedCode, file: string): Promise<MappedCode> => {
    try {
      return prettier ? await formatWithPrettier(content, file) : content;
    } catch (error) {
      throw new FileError(file, `Prettier failed: ${(error as Error).message.split("\n")[0]}`);
    }
  };

  const converted = loadableAs(module, format, diagnostics);
  const needsDeclarations = format !== "ts" || isDeclarationFile(name);
  const declarations = converted && needsDeclarations ? declarationsFor(module, format, diagnostics) : "";
  if (!converted || declarations === undefined) return [];
  const declared = { code: declarations, mappings: [] };

  // `calc.d.y.ts` types an import of `calc.y`, whose code comes from a bundler plug-in.
  if (isDeclarationFile(name)) return [[name, (await tidy(declared, name)).code]];
  const final = await tidy(converted, place);
  const outputs: Output[] = [];
  if (format !== "ts") {
    const file = name.replace(/\.([cm]?)js$/, ".d.$1ts");
    outputs.push([file, (await tidy(declared, file)).code]);
  }
  if (!sourceMap) return [[name, final.code], ...outputs];
  const source = (file: string): string =>
    urlOfPath(path.relative(path.dirname(home), inRealFolder(file)).split(path.sep));
  const map = sourceMapOf(final, { file: path.basename(home), source });
  if (sourceMap === "inline" || isStream(name)) return [[name, withMapComment(final.code, map)], ...outputs];
  const mapFile = `${home === inRealFolder(name) ? name : home}.map`;
  return [[name, withMapComment(final.code, map, path.basename(mapFile))], [mapFile, map], ...outputs];
}
