/** Declarations tell only of the exports, so the compiler need not read the rest of a module. */
import type { ts } from "ts-morph";
import { declaredBy } from "../code/scopes.js";
import type { MappedCode } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import { pushTo } from "../support/lists.js";
import { mappingAt } from "./source-map.js";

/** A generated declaration without those bodies that no type is inferred from. */
function outlineOf(statement: ts.Statement, code: string): string {
  const api = typescript();
  const members = api.isClassDeclaration(statement) ? statement.members : [statement];
  let [text, at] = ["", statement.pos];
  for (const member of members) {
    const { body, type } = member as Partial<ts.FunctionLikeDeclaration>;
    if (!body || !(type ?? api.isConstructorDeclaration(member))) continue;
    text += `${code.slice(at, body.pos)} {}`;
    at = body.end;
  }
  return text + code.slice(at, statement.end);
}

/** The user's statements, the export lists, and the generated declarations that those lead to, in their order. */
export function statementsBehindExports({ statements }: ts.SourceFile, module: MappedCode): string[] {
  const generated = new Map<string, ts.Statement[]>();
  const kept = new Map<ts.Statement, string>();
  for (const statement of statements) {
    const [name] = declaredBy(statement);
    const isGenerated = /^(?:yy|YY)/.test(name?.text) && !mappingAt(module, name.end - 1);
    if (isGenerated) pushTo(generated, name.text, statement);
    else kept.set(statement, module.code.slice(statement.pos, statement.end));
  }
  for (const text of kept.values()) {
    for (const name of text.match(/\b(?:yy|YY)[\p{ID_Continue}$]*/gu) ?? []) {
      for (const statement of generated.get(name) ?? []) kept.set(statement, outlineOf(statement, module.code));
      generated.delete(name);
    }
  }
  return statements.flatMap((statement) => kept.get(statement) ?? []);
}
