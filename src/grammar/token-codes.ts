import type { Diagnostics } from "../source/diagnostics.js";
import { END, ERROR } from "./model.js";
import type { SymbolDraft } from "./symbol-table.js";

const ERROR_CODE = 256;
const LARGEST_CODE = 2 ** 31 - 1;

/** The code of each token, in symbol order. Those without one count up from above 256 and every given code. */
export function assignCodes(tokens: readonly SymbolDraft[], diagnostics: Diagnostics): number[] {
  const owners = new Map<number, SymbolDraft>();
  const codes = tokens.map((token, id): number | undefined => {
    const { name, code: given } = token;
    const code = id === END ? 0 : name.kind === "character" ? name.value.codePointAt(0) : given?.value;
    if (given && given.value !== code) diagnostics.error(given.span, `the code of ${name.spelling} is always ${code}`);
    if (code === undefined) return undefined;
    const owner = owners.get(code);
    if (owner) {
      diagnostics.error(
        given?.span ?? token.span,
        `\`${name.spelling}\` and \`${owner.name.spelling}\` both have the code ${code}`,
        {
          notes: [[owner.code?.span ?? owner.span, "the other token"]],
        },
      );
    }
    owners.set(code, token);
    return code;
  });
  if (!owners.has(ERROR_CODE)) codes[ERROR] ??= ERROR_CODE;
  let highest = [...owners.keys()].reduce((a, b) => Math.max(a, b), ERROR_CODE);
  const crowded = owners.get(highest);
  const assigned = codes.map((code) => code ?? ++highest);
  if (highest > LARGEST_CODE)
    diagnostics.error(crowded!.code!.span, `this code leaves no room below ${LARGEST_CODE} for the other tokens`);
  return assigned;
}
