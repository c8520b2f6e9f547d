/** Formats a module with the user's Prettier and configuration, and keeps track of the user's text. */
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import type { ts } from "ts-morph";
import { typescript } from "../support/compiler.js";
import { importModule } from "../support/loading.cjs";
import { rewritten } from "./source-map.js";
import { applyInsertions, type MappedCode } from "../source/text.js";

const LONG_STATEMENT = 1000;
const RESYNC_REACH = 40;
const MOST_PASSES = 3;

/** The project's own copy is the one that its `prettier --check` runs. */
async function prettierFor(file: string): Promise<typeof Prettier> {
  let location = "prettier";
  try {
    location = pathToFileURL(createRequire(path.resolve(file)).resolve("prettier")).href;
  } catch {
    // It has none, so ours is used.
  }
  const loaded = (await importModule(location)) as typeof Prettier & { default?: typeof Prettier };
  return loaded.default ?? loaded;
}

function parse(code: string): ts.SourceFile {
  return typescript().createSourceFile("module.ts", code, typescript().ScriptTarget.Latest);
}

/** Prettier takes about a millisecond a line, and would give a large grammar's tables thousands. */
function withTablesIgnored(file: ts.SourceFile): string {
  const isTable = (statement: ts.Statement): boolean => {
    const text = statement.getText(file);
    return text.length > LONG_STATEMENT && /^(?:declare )?(?:const yy|type YY(?:InputToken|Values))/.test(text);
  };
  return applyInsertions(
    file.text,
    file.statements.filter(isTable).map((statement) => [statement.getStart(file), "// prettier-ignore\n"]),
  );
}

/** The parts of a module that formatting keeps, in order. */
function landmarksOf(file: ts.SourceFile): { key: string | number; start: number }[] {
  const api = typescript();
  const landmarks: ReturnType<typeof landmarksOf> = [];
  const visit = (node: ts.Node): void => {
    if (api.isMemberName(node) || api.isLiteralExpression(node))
      landmarks.push({ key: node.text, start: node.getStart(file) });
    else if (
      (api.isStatement(node) && !api.isEmptyStatement(node) && !api.isExpressionStatement(node)) ||
      api.isNewExpression(node)
    )
      landmarks.push({ key: node.kind, start: node.getStart(file) });
    api.forEachChild(node, visit);
  };
  visit(file);
  return landmarks;
}

/** Pairs the landmarks of two versions. One that has no partner nearby, as after a plug-in's change, is passed over. */
function align(before: ts.SourceFile, after: ts.SourceFile): [number, number][] {
  const old = landmarksOf(before);
  let next = 0;
  return landmarksOf(after).flatMap(({ key, start }): [number, number][] => {
    const distance = old.slice(next, next + RESYNC_REACH).findIndex((landmark) => landmark.key === key);
    return distance < 0 ? [] : [[start, old[(next += distance + 1) - 1].start]];
  });
}

export async function formatWithPrettier(module: MappedCode, file: string): Promise<MappedCode> {
  const prettier = await prettierFor(file);
  const configuration = await prettier.resolveConfig(file, { editorconfig: true, useCache: false });
  const options = {
    parser: /js$/.test(file) ? "babel" : "typescript",
    ...configuration,
    filepath: file,
    requirePragma: false,
  };
  const before = parse(module.code);
  let code = withTablesIgnored(before);
  // Formatting formatted code can change it again, and `prettier --check` would then fail.
  for (let pass = 0, previous; pass < MOST_PASSES && code !== previous; pass++)
    [previous, code] = [code, await prettier.format(code, options)];
  return module.mappings.length === 0 ? { code, mappings: [] } : rewritten(module, code, align(before, parse(code)));
}
