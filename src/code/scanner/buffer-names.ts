/** Flex's names for buffers. */
import type { ts } from "ts-morph";
import type { ModuleScope } from "../module-scope.js";
import type { NameUse, ParsedCode } from "../parse-code.js";

/** Functions of the runtime, which take the scanner first. */
export const BUFFER_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ["yy_scan_string", "yyscanString"],
  ["yy_switch_to_buffer", "yyswitchBuffer"],
  ["yypush_buffer_state", "yypushBuffer"],
  ["yypop_buffer_state", "yypopBuffer"],
  ["yy_delete_buffer", "yydeleteBuffer"],
]);

export const BUFFER_MAKERS: ReadonlySet<string> = new Set(["yy_create_buffer", "yy_new_buffer"]);

/** With what to write instead. */
export const MEMORY_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ["yy_scan_buffer", "give `yy_scan_string` the text"],
  ["yy_scan_bytes", "decode the bytes, and give `yy_scan_string` the text"],
  ["yy_flush_buffer", "to skip the rest of a buffer, pop it or switch to another"],
]);

export function isBufferName(name: string): boolean {
  return BUFFER_FUNCTIONS.has(name) || BUFFER_MAKERS.has(name) || /^YY_(?:CURRENT_BUFFER|BUFFER_STATE)$/.test(name);
}

/** Where no code can tell one buffer from another, `yy_scan_string` is just `yyrestart`. */
export function usesBuffers(allCode: readonly ParsedCode[], scope: ModuleScope): boolean {
  const tellsApart = ({ name, node }: NameUse): boolean =>
    name !== "yy_scan_string" || (node.parent as Partial<ts.CallExpression>).arguments?.length !== 1;
  return allCode.some(({ uses }) =>
    uses.some((use) => isBufferName(use.name) && !scope.declared.has(use.name) && tellsApart(use)),
  );
}
