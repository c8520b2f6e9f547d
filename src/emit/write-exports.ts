/** The module's public names: as exports, and as the names that the user's code sees. */
import { ERROR, UNDEFINED } from "../grammar/model.js";
import type { Diagnostics } from "../source/diagnostics.js";
import { STANDARD_NAMES } from "../code/globals.js";
import { codeOf, type ModulePlan } from "./plan.js";
import type { Names } from "../code/names.js";
import { SCANNER_EXPORTS } from "./scanner/write-scanner.js";
import { tokenConstants } from "./write-tokens.js";
import type { ExportPlan, ModuleWriter } from "./writer.js";

export interface PublicName extends ExportPlan {
  /** Whether a value is a class, and so a type too. */
  readonly isClass?: boolean;
  /** The type's parameter list and the arguments that pass it on. */
  readonly generics?: readonly [string, string];
}

export function publicNames({ settings, features, user }: ModulePlan): PublicName[] {
  const groups: [boolean | undefined, ...PublicName[]][] = [
    [
      true,
      { local: "yyToken", name: "Token" },
      { local: "yyparseSource", name: "parse" },
      { local: "YYParseError", name: "ParseError", isClass: true },
      { local: "YYInputToken", name: "InputToken", isType: true },
      { local: "YYLexer", name: "Lexer", isType: true },
      { local: "YYLocation", name: "Location", isType: true },
      {
        local: "YYParseOptions",
        name: "ParseOptions",
        isType: true,
        generics: ["<Start extends YYStart = YYStart>", "<Start>"],
      },
    ],
    [features.push, { local: "yycreateParser", name: "createParser" }, { local: "yyparseAsync", name: "parseAsync" }],
    [features.classic, { local: "yyparse", name: `${settings.prefix}parse` }],
    [
      features.tree,
      { local: "YYTreeNode", name: "TreeNode", isType: true },
      { local: "YYTreeLeaf", name: "TreeLeaf", isType: true },
    ],
    [features.repair, { local: "YYRepairStep", name: "RepairStep", isType: true }],
    [features.tree && features.glr, { local: "YYTreeChoice", name: "TreeChoice", isType: true }],
    [features.scanner, ...SCANNER_EXPORTS, { local: "yyrestart", name: "yyrestart" }],
    [settings.hasTokenTable, { local: "yytname", name: "yytname" }],
    [user?.types.hasUnion, { local: "YYSTYPE", name: "YYSTYPE", isType: true }],
  ];
  return groups.flatMap(([isPresent, ...names]) => (isPresent ? names : []));
}

/** Names of the runtime, which no token takes over. Functions and classes are written after the aliases. */
const RUNTIME_NAME = /^(?:yy[a-z]|yyToken$|yy$|YY_[A-Z_]+$|YY[A-Z][a-z])/;

export function grammarConstants(plan: Pick<ModulePlan, "grammar" | "settings">): Map<string, number> {
  const { grammar, settings } = plan;
  return new Map([
    ["YYEMPTY", -2],
    ["YYEOF", 0],
    ["YYerror", codeOf(grammar.symbols[ERROR], settings)],
    ["YYUNDEF", codeOf(grammar.symbols[UNDEFINED], settings)],
    ...tokenConstants(plan),
  ]);
}

/** Declares each public name and constant that the user's code uses without declaring it. */
export function writeAliases(
  writer: ModuleWriter,
  exported: readonly PublicName[],
  constants: ReadonlyMap<string, number>,
  { freeValues, freeTypes }: Pick<Names, "freeValues" | "freeTypes">,
): void {
  for (const { local, name, isType, isClass, generics = ["", ""] } of [
    ...exported,
    { local: "YYLocation", name: "YYLTYPE", isType: true } as PublicName,
  ]) {
    if (local === name || local === "yyparse") continue;
    if (!isType && freeValues.has(name)) writer.variable(name, local);
    if ((isType || isClass) && freeTypes.has(name)) writer.typeAlias(name + generics[0], local + generics[1]);
  }
  const isPublicValue = (name: string): boolean => exported.some((each) => each.name === name && !each.isType);
  for (const [name, code] of constants) {
    if (freeValues.has(name) && !STANDARD_NAMES.has(name) && !RUNTIME_NAME.test(name) && !isPublicValue(name))
      writer.variable(name, String(code));
  }
}

/** A name that the user's code exports is the user's. */
export function writeExports(
  writer: ModuleWriter,
  exported: readonly PublicName[],
  names: Names | undefined,
  diagnostics: Diagnostics,
): void {
  const isOurs = ({ name }: PublicName): boolean => {
    const span = names?.scope.exported.get(name);
    if (span)
      diagnostics.warn("other", span, `this export hides the generated \`${name}\``, {
        help: "choose another name, or leave out `export`",
      });
    return span === undefined;
  };
  writer.exports(exported.filter(isOurs));
  for (const [name, { span }] of names?.scope.declared ?? []) {
    if (writer.names.has(name))
      diagnostics.error(span, `the generated code declares \`${name}\` too`, {
        help: "names that begin with `yy` or `YY` are reserved",
      });
  }
}
