/** A module as JavaScript, and its declarations. */
import type { ts } from "ts-morph";
import { tsMorph, typescript } from "../support/compiler.js";
import { codec, rewritten } from "./source-map.js";
import type { MappedCode } from "../source/text.js";

export type ModuleFormat = "ts" | "esm" | "cjs";

function compilerOptions(): ts.CompilerOptions {
  const { ScriptTarget, NewLineKind } = typescript();
  return { target: ScriptTarget.ES2020, newLine: NewLineKind.LineFeed, strict: true, esModuleInterop: true };
}

/** Where each line starts, as the compiler counts them. */
function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), (match) => match.index + match[0].length)];
}

function transpiled(module: MappedCode, choices: ts.CompilerOptions): MappedCode {
  const { transpileModule } = typescript();
  const options = { ...compilerOptions(), ...choices, sourceMap: true };
  const { outputText, sourceMapText } = transpileModule(module.code, { compilerOptions: options });
  const code = outputText.slice(0, outputText.lastIndexOf("//#"));
  const [newLines, oldLines] = [lineStarts(code), lineStarts(module.code)];
  const lines = codec().decode((JSON.parse(sourceMapText!) as { mappings: string }).mappings);
  const anchors = lines.flatMap((segments, line) =>
    segments.map(
      ([column, , oldLine = 0, oldColumn = 0]) => [newLines[line] + column, oldLines[oldLine] + oldColumn] as const,
    ),
  );
  return rewritten(module, code, anchors);
}

export function toFormat(module: MappedCode, format: ModuleFormat): MappedCode {
  if (format === "ts") return module;
  const { ModuleKind } = typescript();
  return transpiled(module, { module: format === "cjs" ? ModuleKind.CommonJS : ModuleKind.ESNext });
}

/** An ES module in which classes stay as they were written, errors and all. */
export function toModernModule(module: MappedCode): MappedCode {
  const { ModuleKind, ScriptTarget } = typescript();
  return transpiled(module, { module: ModuleKind.ESNext, target: ScriptTarget.ES2022 });
}

export function declarationsOf({ code }: MappedCode): string {
  const quick = typescript().transpileDeclaration(code, { compilerOptions: compilerOptions() });
  // Without a library, the compiler declares a method such as `[Symbol.iterator]` a second time, as a property.
  if (!quick.diagnostics?.length) {
    return quick.outputText.replace(/^ *(\[Symbol\.\w+\]): .*;\n/gm, (line, name: string) =>
      quick.outputText.includes(`${name}(`) ? "" : line,
    );
  }
  // Some export has no annotation, so its type must be inferred.
  const options = { ...compilerOptions(), declaration: true, lib: ["lib.esnext.d.ts"], types: [] };
  const project = new (tsMorph().Project)({ useInMemoryFileSystem: true, compilerOptions: options });
  return (
    project
      .createSourceFile("module.ts", code)
      .getEmitOutput({ emitOnlyDtsFiles: true })
      .getOutputFiles()[0]
      ?.getText() ?? quick.outputText
  );
}
