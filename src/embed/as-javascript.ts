import ts from "typescript";

/** A template without its types and comments, but with its marks, in a JavaScript that old tools can read too. */
export function asJavaScript(source: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2017, module: ts.ModuleKind.ESNext };
  return ts
    .transpileModule(source, { compilerOptions })
    .outputText.replace(/^ *(?:\/\*\*[^]*?\*\/|\/\/ (?!#).*)\n/gm, "")
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2))
    .replace(/\}\n *else\b/g, "} else");
}
