/** Most of a module is generated, and no code of the user's can put it in error. Leaving that out makes checks quick. */
import type { MappedCode, Mapping } from "../source/text.js";

/** The head of a top-level function or class; or a rule's comment, or the load or store of a value around an action. */
const SKIPPABLE =
  /^(?:(?:async )?function\*? |class )(\w+)|^ +(?:\/\/ .*|(?:const|let) \$[\w$]* = yyvalues\[.*;|yyvalues\[.*;|break;)\n/gm;

/** It goes by the layout, so a fault in the result counts only if the whole module has one too. */
export function abridge({ code, mappings }: MappedCode): MappedCode {
  const kept: Mapping[] = [];
  let short = "";
  let at = 0;
  let next = 0;
  const keepUpTo = (offset: number): void => {
    const shift = short.length - at;
    for (; next < mappings.length && mappings[next].end <= offset; next++) {
      const { start, end, origin, isCopy } = mappings[next];
      kept.push({ start: start + shift, end: end + shift, origin, isCopy });
    }
    short += code.slice(at, offset);
    at = offset;
  };
  for (const { 0: line, 1: name, index: start } of code.matchAll(SKIPPABLE)) {
    if (start < at) continue;
    keepUpTo(start);
    if (mappings[next]?.start <= start) continue;
    let after = next;
    const end = name ? code.indexOf("\n}\n", start) + 3 : start + line.length;
    while (after < mappings.length && mappings[after].start < end) after++;
    // A load holds the user's name and type, which have been checked on their own.
    const isOurs = after === next || (!name && mappings[after - 1].end < end - 1);
    if (!isOurs || end < start || (name && /\n\w/.test(code.slice(start, end)))) continue;
    if (name) short += `let ${name};\n`;
    [at, next] = [end, after];
  }
  keepUpTo(code.length);
  return { code: short, mappings: kept };
}
