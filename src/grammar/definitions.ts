/** Merges `%define`s with those of the command line, and checks their values. */
import type { Diagnostics, Extras, Place } from "../source/diagnostics.js";
import { textOf, type Span } from "../source/source-file.js";
import { didYouMean, listWords } from "../source/suggest.js";
import { UsageError } from "../source/warnings.js";
import type { DefineDeclaration } from "../syntax/tree.js";
import { FOREIGN_VARIABLES, RENAMED_VARIABLES, VARIABLES, type ValueKind } from "./variables.js";

export interface Definition extends Pick<DefineDeclaration, "variable" | "value" | "form"> {
  readonly place: Place;
  readonly valueSpan?: Span;
  readonly origin: "grammar" | "option" | "forced option";
}

export const COMMAND_LINE = "<command line>";

/** A definition given as `-D` or `-F`, whose value may stand in braces or quotes as in a grammar. */
export function optionDefinition(variable: string, written: string, isForced: boolean): Definition {
  const form = /^\{.*\}$/s.test(written) ? "braces" : /^".*"$/s.test(written) ? "string" : "keyword";
  const value = form === "keyword" ? written : written.slice(1, -1).trim();
  return { variable, value, form, place: COMMAND_LINE, origin: isForced ? "forced option" : "option" };
}

/** What the variable takes, if `value` is not that. */
function unmetExpectation(kind: ValueKind, value: string): string | undefined {
  if (kind === "text") return value === "" ? "a value" : undefined;
  if (kind === "prefix")
    return /^(?:[\p{L}_$][\p{L}\p{N}_$]*)?$/u.test(value) ? undefined : "the start of an identifier";
  if (kind === "count") return /^[1-9]\d{0,7}$/.test(value) ? undefined : "a number from 1 to 99999999";
  if (kind === "boolean") return ["", "true", "false"].includes(value) ? undefined : "true or false";
  return kind.includes(value) ? undefined : listWords(kind);
}

function fixFor(place: Place, rewrite: (text: string) => string): Extras["fix"] {
  return typeof place === "string" ? undefined : { span: place, replacement: rewrite(textOf(place)) };
}

export class Definitions {
  readonly #byVariable = new Map<string, Definition>();
  readonly #diagnostics: Diagnostics;
  readonly #keepsCode: boolean;

  constructor(keepsCode: boolean, diagnostics: Diagnostics) {
    this.#keepsCode = keepsCode;
    this.#diagnostics = diagnostics;
  }

  get(variable: string): Definition | undefined {
    return this.#byVariable.get(variable);
  }

  isOn(variable: string): boolean {
    return (this.get(variable)?.value ?? "false") !== "false";
  }

  /** Options must be added before the grammar's definitions. */
  add(written: Definition): void {
    const definition = this.#modernize(written);
    if (!this.#check(definition)) return;
    const { variable, value, place, origin } = definition;
    const earlier = this.get(variable);
    if (earlier?.origin === "forced option" && origin !== "forced option") return;
    if (earlier && origin === "grammar") {
      const message = `\`${variable}\` is defined twice`;
      const notes = [[earlier.place, "the first definition"]] as const;
      const help = earlier.origin === "option" ? "use -F to override the grammar" : undefined;
      if (earlier.value === value) this.#diagnostics.warn("other", place, message, { notes });
      else this.#diagnostics.error(place, message, { notes, help });
    }
    this.#byVariable.set(variable, definition);
  }

  #modernize(definition: Definition): Definition {
    const variable = RENAMED_VARIABLES.get(definition.variable);
    if (!variable) return definition;
    this.#diagnostics.warn("deprecated", definition.place, `\`${definition.variable}\` is deprecated`, {
      help: `write \`${variable}\``,
      fix: fixFor(definition.place, (text) => text.replace(definition.variable, variable)),
    });
    const value = variable === "lr.default-reduction" && definition.value === "all" ? "most" : definition.value;
    return { ...definition, variable, value };
  }

  #check({ variable, value, form, place, origin }: Definition): boolean {
    const refuse = (message: string, help?: string): false => {
      if (origin !== "grammar") throw new UsageError(help ? `${message}; ${help}` : message);
      this.#diagnostics.error(place, message, { help });
      return false;
    };
    const reason = FOREIGN_VARIABLES.get(variable);
    if (reason) {
      if (this.#keepsCode)
        this.#diagnostics.warn("other", place, `\`${variable}\` does not apply to TypeScript: ${reason}`);
      return false;
    }
    const kind = VARIABLES.get(variable);
    if (!kind) {
      return refuse(
        `unknown %define variable \`${variable}\``,
        didYouMean(variable, [...VARIABLES.keys(), ...FOREIGN_VARIABLES.keys()]),
      );
    }
    const expectation = unmetExpectation(kind, value);
    if (expectation) return refuse(`\`${variable}\` takes ${expectation}, not \`${value}\``);
    if (typeof kind !== "string" && form !== "keyword") {
      this.#diagnostics.warn("deprecated", place, `\`${variable}\` takes a bare keyword`, {
        help: `write \`%define ${variable} ${value}\``,
        fix: fixFor(place, () => `%define ${variable} ${value}`),
      });
    }
    return true;
  }
}
