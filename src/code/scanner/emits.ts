/** Translates the calls of `yyemit`, wherever they stand, and notes the tokens that they give. */
import type { ts } from "ts-morph";
import type { ScannerSpec } from "../../scanner/spec.js";
import type { Diagnostics } from "../../source/diagnostics.js";
import { textOf } from "../../source/source-file.js";
import { didYouMean } from "../../source/suggest.js";
import type { Edit } from "../../source/text.js";
import { typescript } from "../../support/compiler.js";
import { branchesOf, charactersIn, wrapIn } from "../character-codes.js";
import { isAssigned, rename } from "../code-facts.js";
import type { Returns, ScannerCode } from "../model.js";
import type { ModuleScope } from "../module-scope.js";
import type { Site } from "../names.js";
import type { NameUse, ParsedCode } from "../parse-code.js";
import type { ScannerTokens } from "./scanner-tokens.js";

/** One expression that may be the token. */
interface Emitted {
  readonly parsed: ParsedCode;
  readonly code?: number;
  readonly constant?: string;
  readonly isText?: boolean;
}

export class Emits {
  readonly #all: Emitted[] = [];
  readonly #tokens: ScannerTokens;
  readonly #scope: ModuleScope;
  /** The words of the code before the first rule, whose variables the actions see. */
  readonly #entryWords: ReadonlySet<string>;
  readonly #diagnostics: Diagnostics;

  constructor({ entryCode }: ScannerSpec, tokens: ScannerTokens, scope: ModuleScope, diagnostics: Diagnostics) {
    this.#tokens = tokens;
    this.#scope = scope;
    this.#entryWords = new Set(
      entryCode.flatMap(({ span }) => textOf(span).match(/(?<=\b(?:let|const|var)\s+)\w+/g) ?? []),
    );
    this.#diagnostics = diagnostics;
  }

  /** What the code translated so far emits, or one piece of it. */
  given(parsed?: ParsedCode): Returns {
    const all = this.#all.filter((each) => !parsed || each.parsed === parsed);
    return {
      codes: new Set(all.flatMap(({ code }) => code ?? [])),
      constants: new Set(all.flatMap(({ constant }) => constant ?? [])),
      isComputed: all.some(({ code, constant }) => code === undefined && constant === undefined),
      isText: all.some(({ isText }) => isText),
    };
  }

  /** Counts the emitted tokens among those that the scanner gives, once all the code is translated. */
  addTo(code: ScannerCode): ScannerCode {
    const [given, { returns }, tokens] = [this.given(), code, this.#tokens];
    const takesText = ({ code }: Emitted): boolean =>
      code === undefined ? tokens.hasTextValues : tokens.needOfCode(code) === "text";
    return {
      ...code,
      needsText: code.needsText || this.#all.some(takesText),
      returns: {
        codes: new Set([...returns.codes, ...given.codes]),
        constants: new Set([...returns.constants, ...given.constants]),
        isComputed: returns.isComputed || given.isComputed,
        isText: returns.isText || given.isText,
      },
    };
  }

  /** `scanner` is an expression for the scanner. */
  translate(parsed: ParsedCode, use: NameUse, site: Site, scanner: string): Edit[] {
    const call = use.node.parent;
    if (!typescript().isCallExpression(call) || call.expression !== use.node) {
      this.#all.push({ parsed });
      return [rename(use, `yyemitToken.bind(undefined, ${scanner})`)];
    }
    const [token, value] = call.arguments;
    if (!token || call.arguments.length > 2)
      return this.#diagnostics.error(parsed.spanOf(call), "`yyemit` takes a token, and its value if it has one") ?? [];

    const known = this.#all.length;
    const edits = branchesOf(token).flatMap((branch) => this.#note(branch, parsed, scanner));
    const codes = this.#all.slice(known).map(({ code }) => code);
    const lacking = codes.find((code) => code !== undefined && this.#tokens.needOfCode(code) === "value");
    if (!value && lacking !== undefined) {
      this.#diagnostics.warn(
        "other",
        parsed.spanOf(token),
        `this token is emitted with no value, so that is undefined and no \`${this.#tokens.typeNameOfCode(lacking)}\``,
        { help: "give the value as a second argument; `yylval` is for the token that is returned" },
      );
    }
    const types = new Set(codes.map((code) => (code === undefined ? undefined : this.#tokens.typeOfCode(code))));
    const type = value && types.size === 1 && !types.has(undefined) ? `<${[...types][0]}>` : "";
    const hasOwnText =
      site.kind === "scanner" &&
      !this.#scope.declared.has("yytext") &&
      parsed.uses.some(({ name, node }) => name === "yytext" && isAssigned(node)) &&
      !parsed.uses.some(({ name }) => name === "yyless");
    const opening = hasOwnText ? `yyemitWithText${type}(${scanner}, yytext, ` : `yyemitToken${type}(${scanner}, `;
    // It ends at the parenthesis, since the token may have edits of its own.
    const end = parsed.spanOf(call.getChildren().find((child) => child.getText() === "(")!).end;
    return [{ start: use.span.start, end, replacement: opening }, ...edits];
  }

  #note(expression: ts.Expression, parsed: ParsedCode, scanner: string): Edit[] {
    const api = typescript();
    const [tokens, span] = [this.#tokens, parsed.spanOf(expression)];
    const written = expression.getText();
    if (api.isStringLiteralLike(expression)) {
      const code = tokens.codeOfString(expression.text);
      if (code === undefined)
        this.#diagnostics.warn("other", span, `the grammar has no token ${written}, so the parser will refuse it`);
      this.#all.push({ parsed, code });
      return [{ ...span, replacement: String(code ?? "YY_UNMATCHED") }];
    }
    const name = written.replace(/^Token\./, "");
    const root = api.isPropertyAccessExpression(expression) && name !== written ? expression.expression : expression;
    const isFree = parsed.uses.some(({ node }) => node === root) && !this.#entryWords.has(name);
    const isDeclared = this.#scope.values.has(root.getText());
    const isConstant = isFree && (root !== expression || /^(?!YY)\p{Lu}/u.test(name));
    const isOwnToken = !isDeclared && !/^(?:yy|YY|undefined$)/.test(name);
    const isToken = isFree && (tokens.isAlone ? isOwnToken : tokens.isToken(name));
    const code = api.isNumericLiteral(expression)
      ? Number(expression.text)
      : isToken
        ? tokens.codeOfName(name)
        : undefined;
    if (code === undefined && isConstant && !isDeclared) {
      this.#diagnostics.error(span, `\`${name}\` is not a token of the grammar`, {
        help: () => didYouMean(name, tokens.names()),
      });
    }
    const characters = charactersIn(expression, this.#scope);
    const isText = /^yytext\b(?!\.length)/.test(written) || characters.length > 0;
    this.#all.push({ parsed, code, constant: isConstant && isDeclared ? written : undefined, isText });
    return characters.flatMap((each) => wrapIn(`yycharacterOf(${scanner}, `, each, parsed));
  }
}
