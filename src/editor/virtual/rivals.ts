/** Tokens and start conditions whose names also mean something else, such as `Number`, `parse` or `BEGIN`. */
import { isAssigned, isStatement } from "../../code/code-facts.js";
import { ModuleScope } from "../../code/module-scope.js";
import { ForeignCode, parseCode, type NameUse } from "../../code/parse-code.js";
import { standsForCondition } from "../../code/scanner/scanner-names.js";
import { TokenNames } from "../../code/token-names.js";
import { Diagnostics } from "../../source/diagnostics.js";
import { textOf } from "../../source/source-file.js";
import type { Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import type { Code } from "../../syntax/tree.js";
import type { Pair } from "../model/pair.js";
import { conditionNames, tokenNames } from "./declarations.js";

const LEX_WORD = /^(?:BEGIN|ECHO|REJECT|input|unput)$/;

function unlessForeign<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ForeignCode) return undefined;
    throw error;
  }
}

function isLexCommand({ node }: NameUse): boolean {
  const { parent } = node;
  return isStatement(node) || isAssigned(node) || (typescript().isCallExpression(parent) && parent.expression === node);
}

/** They have no constants. Each use is settled by where it stands, as the generator settles it. */
export class Rivals {
  readonly #pair: Pair;
  readonly #blocks: readonly Code[];
  readonly #tokens: ReadonlyMap<string, number>;
  readonly #conditions: ReadonlySet<string>;
  #tokenNames: TokenNames | undefined;

  constructor(pair: Pair, blocks: readonly Code[], isTaken: (name: string) => boolean) {
    this.#pair = pair;
    this.#blocks = blocks;
    this.#tokens = new Map(tokenNames(pair).flatMap((name) => (isTaken(name) ? [[name, 0]] : [])));
    this.#conditions = new Set(conditionNames(pair).filter(isTaken));
  }

  #isToken(use: NameUse, isInScanner: boolean): boolean {
    if (!this.#tokens.has(use.name)) return false;
    if (this.#pair.scanner && LEX_WORD.test(use.name)) return !isLexCommand(use);
    if (!this.#tokenNames) {
      const scope = new ModuleScope(new Diagnostics());
      for (const code of this.#blocks) unlessForeign(() => scope.add("epilogue", code));
      const prefix = this.#pair.grammar!.rules.settings.prefix;
      this.#tokenNames = new TokenNames(this.#tokens, scope, prefix, new Diagnostics());
    }
    return this.#tokenNames.translate(use, isInScanner) !== undefined;
  }

  /** Makes each use that means the token or the condition a member of its group. */
  editsOf(code: Code): Edit[] {
    const { span, references, bareBegins } = code;
    if (![...this.#tokens.keys(), ...this.#conditions].some((name) => textOf(span).includes(name))) return [];
    const isBlock = this.#blocks.includes(code);
    const sigils = [...(isBlock ? [] : references.map((each) => each.span)), ...bareBegins];
    const parsed = unlessForeign(() => parseCode(span, isBlock ? "module" : "body", sigils, new Diagnostics()));
    return (parsed?.uses ?? []).flatMap((use) => {
      const isCondition = this.#conditions.has(use.name) && standsForCondition(use);
      if (!isCondition && !this.#isToken(use, !isBlock && span.source === this.#pair.scanner?.source)) return [];
      if (typescript().isShorthandPropertyAssignment(use.node.parent)) return [];
      return { start: use.span.start, end: use.span.start, replacement: isCondition ? "yyCondition." : "yyToken." };
    });
  }
}
