import type { Diagnostics } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/source-file.js";
import { jisonGrammarOf } from "./grammar-object.js";
import type { JisonGrammar } from "./model.js";
import { readJisonFile } from "./read-grammar.js";

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** Reads a grammar in JSON, which may have comments. Gives nothing after reporting an error. */
function readJisonJson(source: SourceFile, diagnostics: Diagnostics): JisonGrammar | undefined {
  const json = source.text.replace(STRING_OR_COMMENT, (part) => (part[0] === '"' ? part : " ".repeat(part.length)));
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    const [, reason, offset] = /^([^]*?)(?: in JSON)?(?: at position (\d+).*)?$/.exec((error as Error).message)!;
    const place = offset === undefined ? source.name : source.span(Number(offset));
    return diagnostics.error(place, `this is not valid JSON: ${reason.replace(/\s+/g, " ")}`);
  }
  return jisonGrammarOf(value, source.name, diagnostics);
}

/** Reads a Jison grammar in either notation. Gives nothing after reporting an error. */
export function readJisonSource(
  source: SourceFile,
  diagnostics: Diagnostics,
  isJson: boolean = false,
): JisonGrammar | undefined {
  return (isJson || /\.json$/i.test(source.name) ? readJisonJson : readJisonFile)(source, diagnostics);
}
