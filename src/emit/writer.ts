/**
 * Collects all that a module could hold, in its order, and writes with ts-morph what the exports and the user's code
 * reach.
 */
import type { StatementStructures } from "ts-morph";
import { TEMPLATES, type TemplateName } from "../embedded/runtime.js";
import type { Diagnostics } from "../source/diagnostics.js";
import type { Span } from "../source/source-file.js";
import type { MappedCode, Text } from "../source/text.js";
import { tsMorph } from "../support/compiler.js";
import { qualifyShadowedGlobals } from "./link/global-names.js";
import { mentionsOf, withNames } from "./link/mentions.js";
import type { Mentions, Template } from "./link/model.js";
import { reach, type Reached, type Requirement } from "./link/reach.js";
import { Runtime, type RuntimeSettings } from "./link/runtime.js";
import { Placeholders } from "./placeholders.js";
import type { Printer, Statement } from "./statements.js";

type Entry =
  | { readonly kind: "section"; readonly title: string }
  | { readonly kind: "template"; readonly template: Template }
  | { readonly kind: "fixed"; readonly name: string; readonly statement: Statement }
  | { readonly kind: "offered"; readonly name: string };

/** Other names of ours give way to the user's. These are public, or are what profiles and stack traces are read by. */
const FIXED_NAMES: ReadonlySet<string> = new Set([
  "yyparse",
  "yyrestart",
  "yytname",
  "YYSTYPE",
  "yyparseSource",
  "yydrive",
  "yyscan",
]);

function outlineOf(statements: (StatementStructures | string)[]): string {
  // A Jison module is all text, and need not wait for the compiler to load.
  if (statements.every((statement) => typeof statement === "string")) return `${statements.join("\n")}\n`;
  const { Project, IndentationText } = tsMorph();
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  return project.createSourceFile("module.ts", { statements }).getFullText();
}

export class ModuleWriter {
  readonly #entries: Entry[] = [];
  readonly #roots: Mentions[] = [];
  readonly #providers = new Map<string, () => readonly Requirement[]>();
  readonly #described = new Map<string, Statement>();
  readonly #placeholders = new Placeholders();
  readonly #runtime: Runtime;
  readonly #declared: ReadonlyMap<string, Span | undefined>;

  /** `declared` has the names that the user's code declares. */
  constructor(settings: readonly RuntimeSettings[], declared: ReadonlyMap<string, Span | undefined>) {
    this.#runtime = new Runtime(settings);
    this.#declared = declared;
  }

  /** A heading, which is left out if nothing follows it. */
  section(title: string): void {
    this.#entries.push({ kind: "section", title });
  }

  /** Adds a statement that is always written. */
  write(statement: Statement, name: string = ""): void {
    this.#entries.push({ kind: "fixed", name, statement });
    this.#roots.push(mentionsOf(statement.code));
  }

  /** Adds declarations that are described, and written, only if they are reached. */
  offer(declarations: Readonly<Record<string, () => Statement>>): void {
    for (const [name, describe] of Object.entries(declarations)) {
      this.#entries.push({ kind: "offered", name });
      this.#providers.set(name, () => [mentionsOf(this.#described.set(name, describe()).get(name)!.code)]);
    }
  }

  offerTemplates(names: readonly TemplateName[]): void {
    for (const template of names.map((name) => TEMPLATES[name])) {
      this.#entries.push({ kind: "template", template });
      for (const each of template.declarations) this.#providers.set(each.name, () => this.#runtime.partsOf(each));
    }
  }

  /** Keeps what only code outside the module uses. */
  keep(mentions: Mentions): void {
    this.#roots.push(mentions);
  }

  #partsOf(name: string): readonly Requirement[] {
    return this.#providers.get(this.#runtime.resolve(name))?.() ?? [];
  }

  /** The name in this module of each declaration that is linked. One that only a choice reaches takes the choice's. */
  #linkedNames({ names }: Reached): Map<string, string> {
    const linked = new Map<string, string>();
    for (const reached of names) {
      const own = this.#runtime.resolve(reached);
      if (!this.#providers.has(own)) continue;
      let name = names.has(own) || FIXED_NAMES.has(own) ? own : this.#runtime.choiceOf(own, reached);
      while (this.#declared.has(name) && !FIXED_NAMES.has(name)) name += "_";
      linked.set(own, name);
    }
    return linked;
  }

  #templateText(
    { preface, declarations }: Template,
    names: ReadonlyMap<string, string>,
    members: Reached["members"],
    printer: Printer,
  ): string[] {
    const kept = declarations.filter(({ name }) => names.has(name));
    if (kept.length === 0) return [];
    const texts = kept.map((each, index) => {
      const gap = index === 0 ? "" : each.paragraph === kept[index - 1].paragraph ? "\n" : "\n\n";
      return gap + this.#runtime.render(each, members, (content) => printer.hold(content));
    });
    const code = `${preface}${texts.join("")}`.replace(/\b(?:yy|YY)\w+/g, (name) => printer.nameOf(name));
    const qualified = qualifyShadowedGlobals(code, this.#declared.keys());
    return [`\n${this.#placeholders.hold(this.#placeholders.expand(qualified))}\n\n`];
  }

  #structures(names: ReadonlyMap<string, string>, members: Reached["members"]): (StatementStructures | string)[] {
    const nameOf = (name: string): string => names.get(this.#runtime.resolve(name)) ?? name;
    const printer = { nameOf, hold: (code: Text): string => this.#placeholders.hold(withNames(code, nameOf)) };
    let heading: string[] = [];
    return this.#entries.flatMap((entry) => {
      let printed: (StatementStructures | string)[] = [];
      if (entry.kind === "section") heading = [`\n// ${`---- ${entry.title} `.padEnd(100, "-")}\n\n`];
      else if (entry.kind === "template") printed = this.#templateText(entry.template, names, members, printer);
      else if (entry.kind === "fixed") printed = [entry.statement.print(entry.name, printer)];
      else if (names.has(entry.name)) printed = [this.#described.get(entry.name)!.print(nameOf(entry.name), printer)];
      return printed.length === 0 ? [] : [...heading.splice(0), ...printed];
    });
  }

  finish(diagnostics: Diagnostics): MappedCode {
    const reached = reach(this.#roots, (name) => this.#partsOf(name));
    const names = this.#linkedNames(reached);
    for (const [name, span] of this.#declared) {
      if (!span || !FIXED_NAMES.has(name) || !names.has(name)) continue;
      diagnostics.error(span, `the generated code declares \`${name}\` too`, {
        help: "names that begin with `yy` or `YY` are reserved",
      });
    }
    const outline = outlineOf(this.#structures(names, reached.members));
    const tidy = outline.replace(/\n{3,}/g, "\n\n").replace(/ \n/g, "\n");
    return this.#placeholders.fill(qualifyShadowedGlobals(tidy, this.#declared.keys()));
  }
}
