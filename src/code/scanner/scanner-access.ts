/** Which scanner a use of one of Lex's names means. */
import type { ts } from "ts-morph";
import { typescript } from "../../support/compiler.js";
import type { ModuleScope } from "../module-scope.js";
import type { Site } from "../names.js";
import type { NameUse, ParsedCode } from "../parse-code.js";

export const CLASSIC_SCANNER = "yyclassicScanner()";

export const RESTARTS: ReadonlySet<string> = new Set(["yyrestart", "yy_scan_string", "yyin"]);

const BUFFER_SETTERS: ReadonlySet<string> = new Set(["yy_switch_to_buffer", "yypush_buffer_state"]);

/** Whether the use stands in top-level code, or in a function that both sets a text and reads it. */
function drivesClassicScanner(
  { node }: NameUse,
  parsed: ParsedCode,
  prefix: string,
  setters: ReadonlySet<string>,
): boolean {
  const api = typescript();
  const owner: ts.Node | undefined = api.findAncestor(node, api.isFunctionLike);
  const names = parsed.uses
    .filter((use) => !owner || (use.node.pos >= owner.pos && use.node.end <= owner.end))
    .map(({ name }) => name);
  const reads = ["yyparse", "yylex", `${prefix}parse`, `${prefix}lex`];
  return names.some((name) => setters.has(name)) && (!owner || names.some((name) => reads.includes(name)));
}

export class ScannerAccess {
  readonly #hasRestarts: boolean;
  readonly #prefix: string;
  /** The names that set a text. */
  readonly #setters: ReadonlySet<string>;

  constructor(allCode: readonly ParsedCode[], prefix: string, scope: ModuleScope) {
    this.#setters = new Set([...RESTARTS, ...[...BUFFER_SETTERS].filter((name) => !scope.declared.has(name))]);
    this.#hasRestarts = allCode.some(({ uses }) => uses.some(({ name }) => this.#setters.has(name)));
    this.#prefix = prefix;
  }

  /** An expression for the scanner. */
  scannerFor(use: NameUse, parsed: ParsedCode, { kind }: Site): string {
    if (kind !== "module") return kind === "scanner" ? "yy" : "yyscannerOf(yy)";
    if (!this.#hasRestarts) return "yyscannerNow()";
    return drivesClassicScanner(use, parsed, this.#prefix, this.#setters) ? CLASSIC_SCANNER : "yyscannerOrClassic()";
  }

  /** The function that gives it another text. */
  restartFor(use: NameUse, parsed: ParsedCode, site: Site): string {
    if (site.kind !== "module") return `${this.scannerFor(use, parsed, site)}.restart`;
    return drivesClassicScanner(use, parsed, this.#prefix, this.#setters) ? "yyrestart" : "yyswitchText";
  }
}
