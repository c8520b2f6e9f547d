/** Everything that directives and options decide, other than symbols and rules. */
import type { Diagnostics, Place } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";
import { SourceFile } from "../source/source-file.js";
import type { GrammarFile, OptionDeclaration, Tag } from "../syntax/tree.js";
import { COMMAND_LINE, Definitions, optionDefinition, type Definition } from "./definitions.js";

export type ActionsMode = "keep" | "tree" | "none";
export type TableType = "lr0" | "slr" | "lalr" | "ielr" | "canonical-lr";
export type DefaultReductions = "most" | "consistent" | "accepting";
export type ErrorStyle = "default" | "simple" | "verbose" | "detailed" | "custom";

export type Recovery = "error" | "repair" | "panic";

export interface SettingOptions {
  /** What becomes of the grammar's code: kept (the default), replaced by tree building, or dropped. */
  readonly actions?: ActionsMode;
  /** As `%define`; clashing with the grammar is an error. `true` stands for no value. */
  readonly define?: Readonly<Record<string, string | true>>;
  /** As `%define`, overriding the grammar. */
  readonly forceDefine?: Readonly<Record<string, string | true>>;
  /** As `%locations`. */
  readonly locations?: boolean;
  /** As `%define parse.trace`. */
  readonly trace?: boolean;
  /** As `%token-table`. */
  readonly tokenTable?: boolean;
  /** As `%no-lines`. */
  readonly noLines?: boolean;
  /** As `%yacc`. */
  readonly yacc?: boolean;
  /** Whether the compiler will judge default actions, so that comparing tags as text is not needed. */
  readonly isTypeChecked?: boolean;
}

export interface Settings {
  readonly actions: ActionsMode;
  readonly tableType: TableType;
  readonly defaultReductions: DefaultReductions;
  readonly keepsUnreachableStates: boolean;
  readonly usesDefaultPrecedence: boolean;
  /** Whether reductions contest a token in the order of their items, one by one, as in Jison. */
  readonly settlesInItemOrder: boolean;
  /** Whether the notation has `%empty`. */
  readonly hasEmptyMark: boolean;
  readonly isGlr: boolean;
  readonly isTypeChecked: boolean;
  readonly expect?: OptionDeclaration;
  readonly expectRr?: OptionDeclaration;
  readonly errorStyle: ErrorStyle;
  readonly recovery: Recovery;
  readonly checksLookahead: boolean;
  readonly maxDepth: number;
  readonly glrLimit: number;
  readonly hasLocations: boolean;
  readonly hasTrace: boolean;
  readonly hasPush: boolean;
  readonly hasCompletion: boolean;
  readonly hasTokenTable: boolean;
  readonly hasLineComments: boolean;
  readonly hasRawTokens: boolean;
  readonly tokenPrefix: string;
  /** What stands for `yy` in the names of the classic protocol. */
  readonly prefix: string;
  /** Where the prefix was set, if that is worth a word when it changes nothing. */
  readonly prefixPlace?: Place;
  /** The type of symbols that have no tag. */
  readonly valueType?: Tag;
  readonly files: FileSettings;
}

/** What the grammar asks of whoever writes the files. */
export interface FileSettings {
  /** `%output`. */
  readonly output?: string;
  /** `%file-prefix`. */
  readonly prefix?: string;
  /** `%header`, with its name if it gives one. */
  readonly header?: string | true;
  /** `%verbose`. */
  readonly verbose: boolean;
  /** `%yacc` or `%fixed-output-files`. */
  readonly yaccNames: boolean;
}

const BISON_VERSION = [3, 8, 2];

function checkRequirement({ value = "", span }: OptionDeclaration, diagnostics: Diagnostics): void {
  if (!/^\d+\.\d+(?:\.\d+)?/.test(value)) return diagnostics.error(span, `\`${value}\` is not a version such as "3.8"`);
  const wanted = value.split(".").map((part) => parseInt(part, 10));
  const difference = BISON_VERSION.map((part, index) => (wanted[index] ?? 0) - part).find((step) => step !== 0) ?? 0;
  if (difference > 0)
    diagnostics.error(span, `the grammar needs Bison ${value}; tsyacc reads the syntax of ${BISON_VERSION.join(".")}`);
}

/** The `%define` that an older directive stands for. */
function impliedDefinition({ name, value, span }: OptionDeclaration): Definition | undefined {
  const common = { form: "keyword", place: span, origin: "grammar" } as const;
  if (name === "%error-verbose") return { ...common, variable: "parse.error", value: "verbose" };
  return name === "%name-prefix" ? { ...common, variable: "api.prefix", value: value! } : undefined;
}

function warnIfInapplicable({ name, value = "", span }: OptionDeclaration, diagnostics: Diagnostics): void {
  const say = (message: string): void => diagnostics.warn("other", span, message);
  if (name === "%pure-parser") say("`%pure-parser` does not apply to TypeScript: every generated parser is re-entrant");
  if (name === "%skeleton") say("`%skeleton` does not apply to TypeScript: the runtime is built in");
  if (name === "%language" && !/^typescript$/i.test(value))
    say("`%language` has no effect: the output's extension chooses it");
}

/** A C file's name would be the wrong one for a module. */
function fileNameOf(
  option: OptionDeclaration | undefined,
  keepsCode: boolean,
  diagnostics: Diagnostics,
): string | undefined {
  if (!option?.value || !/\.(?:[ch](?:c|h|pp|xx|\+\+)?|d|go|java)$/i.test(option.value))
    return option?.value || undefined;
  if (keepsCode)
    diagnostics.warn(
      "other",
      option.span,
      `${option.value} is no name for a TypeScript module, so the usual one is used`,
    );
  return undefined;
}

function valueTypeOf(definition: Definition | undefined): Tag | undefined {
  // Bison's three keywords all say that tags give the types, as they always do here.
  if (
    !definition ||
    (definition.form !== "braces" && ["union", "union-directive", "variant"].includes(definition.value))
  )
    return undefined;
  const { value, valueSpan } = definition;
  return { text: value, span: valueSpan ?? new SourceFile(COMMAND_LINE, value).span(0, value.length) };
}

function warnOfTwoValueTypes(file: GrammarFile, definition: Definition | undefined, diagnostics: Diagnostics): void {
  const union = file.entries.find((entry) => entry.kind === "code" && entry.role === "union");
  if (!definition || union?.kind !== "code") return;
  diagnostics.warn("other", definition.place, "`api.value.type` and `%union` both say what type values have", {
    notes: [[union.code.span, "the `%union` is here"]],
    help: "keep one of them; Bison refuses the two together",
  });
}

export function readSettings(file: GrammarFile, options: SettingOptions, diagnostics: Diagnostics): Settings {
  const actions = options.actions ?? "keep";
  const keepsCode = actions === "keep";
  const defined = new Definitions(keepsCode, diagnostics);
  for (const [given, isForced] of [
    [options.define, false],
    [options.forceDefine, true],
  ] as const) {
    for (const [variable, value] of Object.entries(given ?? {}))
      defined.add(optionDefinition(variable, value === true ? "" : value, isForced));
  }

  const directives = new Map<string, OptionDeclaration>();
  let usesDefaultPrecedence = !file.isJison;
  for (const entry of file.entries) {
    if (entry.kind === "define") defined.add({ ...entry, place: entry.span, origin: "grammar" });
    if (entry.kind !== "option") continue;
    directives.set(entry.name, entry);
    const implied = impliedDefinition(entry);
    if (implied && (keepsCode || implied.variable !== "api.prefix")) defined.add(implied);
    if (entry.name.endsWith("default-prec")) usesDefaultPrecedence = entry.name === "%default-prec";
    if (entry.name === "%require") checkRequirement(entry, diagnostics);
    if (keepsCode) warnIfInapplicable(entry, diagnostics);
  }

  warnOfTwoValueTypes(file, defined.get("api.value.type"), diagnostics);

  const glr = directives.get("%glr-parser") ?? directives.get("%nondeterministic-parser");
  const expectRr = directives.get("%expect-rr");
  if (expectRr && !glr) diagnostics.warn("other", expectRr.span, "`%expect-rr` applies only to GLR parsers");
  const glrLimit = defined.get("parse.glr-limit");
  if (glrLimit && !glr) diagnostics.warn("other", glrLimit.place, "`parse.glr-limit` applies only to GLR parsers");

  const completion = defined.get("api.complete");
  if (completion?.origin === "grammar")
    diagnostics.warn("yacc", completion.place, "neither POSIX Yacc nor Bison has `api.complete`");

  const valueOf = <Value extends string>(variable: string, otherwise: Value): Value =>
    (defined.get(variable)?.value ?? otherwise) as Value;
  const tableType = valueOf<TableType>("lr.type", "lalr");
  const errorStyle = valueOf<ErrorStyle>("parse.error", "default");
  const header = directives.get("%header");
  const prefix = defined.get("api.prefix");
  const recovery = valueOf<Recovery>("parse.recovery", "error");
  if (glr && recovery !== "error")
    diagnostics.error(defined.get("parse.recovery")!.place, "a GLR parser recovers only by `error` rules");
  for (const entry of recovery === "repair" ? [] : file.entries) {
    if (entry.kind === "avoid-insert" || (entry.kind === "hook" && entry.hook === "insert" && recovery !== "panic"))
      diagnostics.warn("other", entry.span, "this applies only with `%define parse.recovery repair`");
  }
  return {
    actions,
    tableType,
    defaultReductions: valueOf<DefaultReductions>(
      "lr.default-reduction",
      tableType === "canonical-lr" || file.isJison ? "accepting" : "most",
    ),
    keepsUnreachableStates: defined.isOn("lr.keep-unreachable-state"),
    usesDefaultPrecedence,
    settlesInItemOrder: file.isJison === true,
    hasEmptyMark: !file.isJison,
    isGlr: glr !== undefined,
    isTypeChecked: keepsCode && options.isTypeChecked === true,
    expect: directives.get("%expect"),
    expectRr: glr && expectRr,
    errorStyle: errorStyle === "custom" && !keepsCode ? "default" : errorStyle,
    recovery,
    // A repair starts from the stack as it was before the token, so no reduction may be made on a wrong one.
    checksLookahead: valueOf<string>("parse.lac", "none") === "full" || recovery === "repair",
    maxDepth: Number(valueOf("parse.max-depth", String(LIMITS.parserDepth))),
    glrLimit: Number(valueOf("parse.glr-limit", String(LIMITS.glrSteps))),
    hasLocations:
      options.locations === true || (keepsCode && (directives.has("%locations") || defined.isOn("locations"))),
    hasTrace: options.trace === true || directives.has("%debug") || defined.isOn("parse.trace"),
    hasPush: valueOf<string>("api.push-pull", "pull") !== "pull",
    hasCompletion: defined.isOn("api.complete"),
    hasTokenTable: options.tokenTable === true || directives.has("%token-table"),
    hasLineComments: !options.noLines && !directives.has("%no-lines"),
    hasRawTokens: defined.isOn("api.token.raw"),
    tokenPrefix: valueOf("api.token.prefix", ""),
    prefix: valueOf("api.prefix", "yy"),
    prefixPlace: keepsCode || prefix?.origin !== "grammar" ? prefix?.place : undefined,
    valueType: valueTypeOf(defined.get("api.value.type")),
    files: {
      output: fileNameOf(directives.get("%output"), keepsCode, diagnostics),
      prefix: directives.get("%file-prefix")?.value,
      header: header && (fileNameOf(header, keepsCode, diagnostics) ?? true),
      verbose: directives.has("%verbose"),
      yaccNames: options.yacc === true || directives.has("%yacc") || directives.has("%fixed-output-files"),
    },
  };
}
