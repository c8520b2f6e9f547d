/** Describes a module as ts-morph structures, and has ts-morph write it in one go. */
import type { StatementStructures, VariableDeclarationKind } from "ts-morph";
import { tsMorph } from "../support/compiler.js";
import { qualifyShadowedGlobals } from "../code/globals.js";
import { renderTemplate } from "./template.js";
import { joinTexts, mentions, Placeholders, type MappedCode, type Text } from "../source/text.js";

export interface FunctionPlan {
  readonly name: string;
  /** Names and types. Those that the body does not use get a `_`, which `noUnusedParameters` asks for. */
  readonly parameters: Readonly<Record<string, string>>;

  readonly returns: string;
  readonly body: readonly (Text | string)[];
}

export interface ExportPlan {
  readonly local: string;
  readonly name: string;
  readonly isType?: boolean;
}

const TOP_LEVEL_NAME = /^(?:const|let|(?:async )?function|class|interface|type) ([\w$]+)/gm;

export class ModuleWriter {
  /** The top-level names declared so far. */
  readonly names = new Set<string>();
  readonly #statements: (StatementStructures | string)[] = [];
  readonly #placeholders = new Placeholders();
  readonly #shadowed: readonly string[];
  #section: string | undefined;

  /** `shadowed`: the names that the user's code declares, which may hide globals. */
  constructor(shadowed: Iterable<string>) {
    this.#shadowed = [...shadowed];
  }

  /** A marker to put in a template's slot. */
  hold(content: Text | string): string {
    return content.length === 0 ? "" : this.#placeholders.hold(content);
  }

  /** A heading, which is left out if nothing follows it. */
  section(title: string): void {
    this.#section = `// ${`---- ${title} `.padEnd(100, "-")}`;
  }

  #add(statement: StatementStructures | string): void {
    if (this.#section) this.#statements.push(`\n${this.#section}\n\n`);
    this.#section = undefined;
    this.#statements.push(statement);
  }

  verbatim(content: Text | string): void {
    this.#add(this.hold(content));
  }

  template(name: string, features: Readonly<Record<string, boolean>>, slots: Readonly<Record<string, string>>): void {
    const code = renderTemplate(name, features, slots);
    for (const [, declared] of code.matchAll(TOP_LEVEL_NAME)) this.names.add(declared);
    if (code !== "") this.#add(`\n${code}\n\n`);
  }

  /** `initializer` may use globals; users' text in it must be held. */
  variable(
    name: string,
    initializer: string,
    options: { type?: string; isMutable?: boolean; doc?: string } = {},
  ): void {
    const { type, isMutable, doc } = options;
    this.names.add(name);
    this.#add({
      kind: tsMorph().StructureKind.VariableStatement,
      declarationKind: (isMutable ? "let" : "const") as VariableDeclarationKind,
      declarations: [{ name, type, initializer }],
      docs: doc ? [doc] : [],
    });
  }

  typeAlias(name: string, type: Text | string, doc?: string): void {
    this.names.add(name.replace(/<.*/, ""));
    this.#add({ kind: tsMorph().StructureKind.TypeAlias, name, type: this.hold(type), docs: doc ? [doc] : [] });
  }

  function({ name, parameters, returns, body }: FunctionPlan): void {
    const code = joinTexts(body, "\n  ");
    this.names.add(name);
    this.#add({
      kind: tsMorph().StructureKind.Function,
      name,
      parameters: Object.entries(parameters).map(([parameter, type]) => ({
        name: mentions(code, parameter) ? parameter : `_${parameter}`,
        type,
      })),
      returnType: returns,
      statements: this.hold(code),
      trailingTrivia: "\n",
    });
  }

  exports(plans: readonly ExportPlan[]): void {
    for (const isTypeOnly of [false, true]) {
      const namedExports = plans
        .filter(({ isType = false }) => isType === isTypeOnly)
        .map(({ local, name }) => ({ name: local, alias: name === local ? undefined : name }));
      if (namedExports.length > 0)
        this.#add({ kind: tsMorph().StructureKind.ExportDeclaration, isTypeOnly, namedExports });
    }
  }

  finish(): MappedCode {
    const { Project, IndentationText } = tsMorph();
    const project = new Project({
      useInMemoryFileSystem: true,
      skipLoadingLibFiles: true,
      manipulationSettings: { indentationText: IndentationText.TwoSpaces },
    });
    const outline = project.createSourceFile("module.ts", { statements: this.#statements }).getFullText();
    const tidy = outline.replace(/\n{3,}/g, "\n\n").replace(/ \n/g, "\n");
    return this.#placeholders.fill(qualifyShadowedGlobals(tidy, this.#shadowed));
  }
}
