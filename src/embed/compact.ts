import { transformSync } from "esbuild";
import ts from "typescript";
import { parseTemplate } from "./cut-template.js";

/** Minifies each declaration of a template in JavaScript, but keeps its name and its own lines for the linker. */
export function compacted(source: string): string {
  const options = { minify: true, target: "es2017", lineLimit: 200, supported: { "template-literal": false } };
  return parseTemplate(source)
    .statements.map((statement) =>
      ts.isImportDeclaration(statement)
        ? `${statement.getText()}\n`
        : transformSync(statement.getText().replace(/^export /, ""), options).code,
    )
    .join("");
}
