/** What a module is made of, and how ts-morph is told of each. Only the declarations that are reached get described. */
import type { StatementStructures, VariableDeclarationKind } from "ts-morph";
import { joinTexts, type Text } from "../source/text.js";
import { tsMorph } from "../support/compiler.js";
import { mentionsOf } from "./link/mentions.js";

export interface Printer {
  /** Gives a marker that stands for generated code. */
  hold(code: Text): string;
  /** The name that a declaration of the runtime has in this module. */
  nameOf(name: string): string;
}

export interface Statement {
  /** All its code, which says what else it needs. */
  readonly code: readonly Text[];
  /** The name is empty for a statement that declares none. */
  print(name: string, printer: Printer): StatementStructures | string;
}

export interface ExportPlan {
  readonly local: string;
  readonly name: string;
  readonly isType?: boolean;
}

function docsOf(doc: string | undefined): string[] {
  return doc ? [doc] : [];
}

export function verbatim(content: Text): Statement {
  return { code: [content], print: (_, printer) => printer.hold(content) };
}

export interface VariableOptions {
  readonly type?: string;
  readonly isMutable?: boolean;
  readonly doc?: string;
  /** The global that constructs it from the arguments given, and which the user's code may have hidden. */
  readonly head?: string;
}

export function variable(value: string, { type, isMutable, doc, head = "" }: VariableOptions = {}): Statement {
  return {
    code: [[head, value, type ?? ""]],
    print: (name, printer) => ({
      kind: tsMorph().StructureKind.VariableStatement,
      declarationKind: (isMutable ? "let" : "const") as VariableDeclarationKind,
      declarations: [
        {
          name,
          type: type && printer.hold([type]),
          initializer: head.replace(/yy\w+/g, (each) => printer.nameOf(each)) + printer.hold([value]),
        },
      ],
      docs: docsOf(doc),
    }),
  };
}

export function typeAlias(
  type: Text | string,
  { doc, generics = "" }: { doc?: string; generics?: string } = {},
): Statement {
  const code = typeof type === "string" ? [type] : type;
  return {
    code: [code, [generics]],
    print: (name, printer) => ({
      kind: tsMorph().StructureKind.TypeAlias,
      name: generics ? name + printer.hold([generics]) : name,
      type: printer.hold(code),
      docs: docsOf(doc),
    }),
  };
}

/** Parameters that the body does not use get a `_`, which `noUnusedParameters` asks for. Their names begin with `yy`. */
export function procedure(
  parameters: Readonly<Record<string, string>>,
  returns: string,
  body: readonly (Text | string)[],
): Statement {
  const code = joinTexts(body, "\n  ");
  return {
    code: [code, [returns, ...Object.values(parameters)]],
    print(name, printer) {
      const { names } = mentionsOf([code]);
      const typeOf = (type: string): string => type.replace(/YY\w+/g, (each) => printer.nameOf(each));
      return {
        kind: tsMorph().StructureKind.Function,
        name,
        parameters: Object.entries(parameters).map(([each, type]) => ({
          name: names.includes(each) ? each : `_${each}`,
          type: typeOf(type),
        })),
        returnType: typeOf(returns),
        statements: printer.hold(code),
        trailingTrivia: "\n",
      };
    },
  };
}

export function exportList(plans: readonly ExportPlan[], isTypeOnly: boolean): Statement {
  return {
    code: plans.map(({ local }) => [local]),
    print: (_, printer) => ({
      kind: tsMorph().StructureKind.ExportDeclaration,
      isTypeOnly,
      namedExports: plans.map(({ local, name }) => ({
        name: printer.nameOf(local),
        alias: name === printer.nameOf(local) ? undefined : name,
      })),
    }),
  };
}
