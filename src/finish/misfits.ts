/** Code that parses in a format, but breaks what the compiler writes there for imports and exports. */
import type { ts } from "ts-morph";
import { declaredAtTop } from "../code/scopes.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import type { MappedCode } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { leavesNoCode } from "./erase-types.js";
import { originOf } from "./source-map.js";

type Place = (node: ts.Node) => Span;

function checkInCommonJs(statement: ts.Statement, compiled: string, place: Place, diagnostics: Diagnostics): void {
  const api = typescript();
  if (leavesNoCode(statement) || api.isImportDeclaration(statement)) return;
  const isVariable = api.isVariableStatement(statement);
  const marker = declaredAtTop(statement).find(({ text }) => text === "__esModule");
  if (marker && /^\s*exports\.__esModule = /m.test(compiled))
    diagnostics.error(place(marker), "a CommonJS module has an `__esModule` of its own");
  // An exported variable becomes a member of `exports`.
  if (isVariable && statement.modifiers) return;
  for (const name of declaredAtTop(statement)) {
    if (!/^(?:Object|exports|require)$/.test(name.text)) continue;
    if (name.text === "require" && !/ = (?:__import\w+\()?require\("/.test(compiled)) continue;
    const message = `this hides the \`${name.text}\` that a CommonJS module needs`;
    const help = "choose another name, or write an ES module";
    // `var exports = module.exports` does no harm.
    if (isVariable && name.text !== "Object") diagnostics.warn("other", place(name), message, { help });
    else diagnostics.error(place(name), message, { help });
  }
}

function checkInEsModule(statement: ts.Statement, compiled: string, place: Place, diagnostics: Diagnostics): void {
  const api = typescript();
  if (api.isExportAssignment(statement) && statement.isExportEquals)
    diagnostics.warn("other", place(statement), "`export =` has no effect in an ES module");
  if (!api.isImportEqualsDeclaration(statement) || !api.isExternalModuleReference(statement.moduleReference)) return;
  if (!statement.isTypeOnly && compiled.split(/[^\p{ID_Continue}$]+/u).includes(statement.name.text))
    diagnostics.error(place(statement), "an ES module has no `require`", { help: "write `import name from`" });
}

/** `mixed` has the statements that hold some of the user's text. */
export function reportMisfits(
  module: MappedCode,
  mixed: Iterable<ts.Statement>,
  format: "esm" | "cjs",
  compiled: string,
  diagnostics: Diagnostics,
): void {
  const place: Place = (node) => originOf(module, node.getStart(), node.end)!;
  const check = format === "cjs" ? checkInCommonJs : checkInEsModule;
  for (const statement of mixed) check(statement, compiled, place, diagnostics);
}
