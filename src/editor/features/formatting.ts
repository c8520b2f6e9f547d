import type { FormattingOptions, TextDocument, TextEdit } from "@volar/language-service";
import { URI } from "vscode-uri";
import { partnersOf } from "../pairing.js";

/** Formats as `prettier` with our plug-in would. Where no configuration is found, the editor's indentation counts. */
export async function format(
  document: TextDocument,
  { tabSize, insertSpaces }: FormattingOptions,
): Promise<TextEdit[]> {
  const uri = URI.parse(document.uri);
  const sort = partnersOf(uri, document.languageId, () => false);
  if (!sort || /\.jison(?:lex)?$/i.test(uri.path)) return [];
  const text = document.getText();
  const range = { start: document.positionAt(0), end: document.positionAt(text.length) };
  const [prettier, { default: plugin }] = await Promise.all([import("prettier"), import("../../format/plugin.js")]);
  try {
    const config = await prettier.resolveConfig(uri.fsPath, { editorconfig: true, useCache: false });
    const options = config ?? { tabWidth: tabSize, useTabs: !insertSpaces, endOfLine: "auto" as const };
    const parser = sort.isScanner ? "lex" : "yacc";
    const newText = await prettier.format(text, { ...options, filepath: uri.fsPath, parser, plugins: [plugin] });
    return newText === text ? [] : [{ range, newText }];
  } catch (error) {
    // The diagnostics show what is wrong with the file.
    console.warn(`${uri.fsPath} was not formatted: ${(error as Error).message}`);
    return [];
  }
}
