import { transformSync } from "esbuild";
import ts from "typescript";
import type { Template, TemplateDeclaration } from "../emit/link/model.js";

/** A template without its types and comments, but with its marks, in a JavaScript that old tools can read too. */
export function asJavaScript(source: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2017, module: ts.ModuleKind.ESNext };
  return ts
    .transpileModule(source, { compilerOptions })
    .outputText.replace(/^ *(?:\/\*\*[^]*?\*\/|\/\/ (?!#).*)\n/gm, "")
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2))
    .replace(/\}\n *else\b/g, "} else");
}

const MINIFY = { minify: true, target: "es2017", lineLimit: 200, supported: { "template-literal": false } };

function minifiedDeclaration(declaration: TemplateDeclaration): TemplateDeclaration {
  const { fragments } = declaration;
  if (fragments.some(({ marks }) => marks.length > 0)) return declaration;
  const { code } = transformSync(fragments.map(({ text }) => text).join(""), MINIFY);
  const names = [...new Set(fragments.flatMap((fragment) => fragment.names))];
  return { ...declaration, fragments: [{ text: code, marks: [], serves: [], names, members: [] }] };
}

/** Each declaration keeps its name, and is linked whole. */
export function minified({ declarations }: Template): Template {
  return { preface: "", declarations: declarations.map(minifiedDeclaration) };
}
