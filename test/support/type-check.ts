import { createRequire } from "node:module";

const { Project, ts } = createRequire(import.meta.url)("ts-morph") as typeof import("ts-morph");

export const STRICTEST = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  noPropertyAccessFromIndexSignature: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  isolatedModules: true,
};

const project = new Project({
  useInMemoryFileSystem: true,
  compilerOptions: {
    ...STRICTEST,
    target: ts.ScriptTarget.ES2020,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2020.d.ts"],
    types: [],
    skipLibCheck: true,
    declaration: true,
  },
});

/** The compiler's errors for `files` under the strictest options, without Node's or the DOM's types. */
export function typeErrors(files: Record<string, string>): string[] {
  const sources = Object.entries(files).map(([name, code]) => project.createSourceFile(name, code));
  const errors = project.getPreEmitDiagnostics().map(({ compilerObject: { file, start, messageText } }) => {
    const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start!).line].trim().slice(0, 160);
    return `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")} | ${line}`;
  });
  for (const source of sources) project.removeSourceFile(source);
  return errors;
}
