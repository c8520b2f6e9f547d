import type { ts } from "ts-morph";
import type { Diagnostics } from "../source/diagnostics.js";
import { text, type Text } from "../source/text.js";
import { typescript } from "../support/compiler.js";
import type { GrammarFile } from "../syntax/tree.js";
import type { Parameter, ParameterLists } from "./model.js";
import { parseCode, type ParsedCode } from "./parse-code.js";

export interface ParsedParameter extends Parameter {
  readonly parsed: ParsedCode;
}

function readParameter(node: ts.ParameterDeclaration, parsed: ParsedCode, diagnostics: Diagnostics): ParsedParameter[] {
  const span = parsed.spanOf(node);
  if (!typescript().isIdentifier(node.name) || node.dotDotDotToken || node.modifiers) {
    diagnostics.error(span, "a parameter must be a plain name with a type", { help: "write `{ name: Type }`" });
    return [];
  }
  const written: Text = node.type ? [parsed.spanOf(node.type)] : ["any"];
  const type = node.questionToken ? text`(${written}) | undefined` : written;
  const declaration = node.type || node.initializer ? [span] : text`${span}: any`;
  return [{ name: node.name.text, declaration, type, span, parsed }];
}

/** `%parse-param`, `%lex-param` and `%param`. */
export function readParameters(file: GrammarFile, diagnostics: Diagnostics): ParameterLists<ParsedParameter> {
  const lists = { parse: [] as ParsedParameter[], lex: [] as ParsedParameter[] };
  for (const entry of file.entries) {
    if (entry.kind !== "code" || !entry.role.endsWith("param")) continue;
    const parsed = parseCode(entry.code.span, "parameters", [], diagnostics);
    if (!parsed) continue;
    const nodes = (parsed.file.statements[0] as ts.FunctionDeclaration).parameters;
    if (nodes.length === 0)
      diagnostics.error(entry.span, `\`%${entry.role}\` names no parameter`, { help: "write `{ name: Type }`" });
    for (const parameter of nodes.flatMap((node) => readParameter(node, parsed, diagnostics))) {
      if (/^yy/.test(parameter.name) && parameter.name !== "yyscanner") {
        diagnostics.error(parameter.span, "parameter names that begin with `yy` are reserved");
      }
      for (const list of entry.role === "param"
        ? [lists.parse, lists.lex]
        : [entry.role === "lex-param" ? lists.lex : lists.parse]) {
        const earlier = list.find(({ name }) => name === parameter.name);
        if (earlier)
          diagnostics.error(parameter.span, `\`${parameter.name}\` is already a parameter`, {
            notes: [[earlier.span, "it is declared here"]],
          });
        list.push(parameter);
      }
    }
  }
  return lists;
}
