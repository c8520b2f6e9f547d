/** Finds a name that the user's code and the generated code both declare, so that one gets the other's variable. */
import type { ts } from "ts-morph";
import { declaredAtTop, forEachReference } from "../code/scopes.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import type { MappedCode } from "../source/text.js";
import { mappingAt, originOf } from "./source-map.js";

/** The names of generated locals, but for those that are there for the user. */
const RESERVED = /\b(?!yy(?:scanner|text|o|output)\b)_?(?:yy|YY)/;

/** `mixed` has the statements that hold some of the user's text. */
export function reportCaptures(module: MappedCode, mixed: ReadonlySet<ts.Statement>, diagnostics: Diagnostics): void {
  const { code, mappings } = module;
  const isUsers = (name: ts.Identifier): boolean => mappingAt(module, name.end - 1)?.isCopy ?? false;
  const placeOf = (name: ts.Identifier): Span => originOf(module, name.getStart(), name.end)!;
  const report = (name: ts.Identifier, message: string): void =>
    diagnostics.error(placeOf(name), message, {
      help: "names that begin with `yy` or `YY` are reserved",
    });
  const suspects = mappings.filter(({ start, end, isCopy }) => isCopy && RESERVED.test(code.slice(start, end)));
  const declared = [...mixed].flatMap(declaredAtTop).filter(isUsers);
  const topLevel = new Set(declared.map(({ text }) => text));
  for (const name of declared.filter(({ text }) => text === "undefined"))
    diagnostics.warn(
      "other",
      placeOf(name),
      "this hides the `undefined` that the generated code needs, which may then fail",
    );
  for (const statement of mixed) {
    if (!suspects.some(({ start, end }) => start < statement.end && statement.pos < end)) continue;
    forEachReference(statement, (name, declarations) => {
      const nearest = declarations.at(-1);
      if (!nearest || RESERVED.exec(name.text)?.index !== 0 || isUsers(name) === isUsers(nearest)) return;
      if (isUsers(nearest)) report(nearest, `this hides the \`${name.text}\` that the generated code needs here`);
      else if (topLevel.has(name.text) || declarations.some(isUsers))
        report(name, `the generated code has its own \`${name.text}\` here, which hides yours`);
    });
  }
}
