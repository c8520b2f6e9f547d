import type { Diagnostics } from "../../source/diagnostics.js";
import { formatCount, LIMITS } from "../../source/limits.js";
import { didYouMean } from "../../source/suggest.js";
import type { WrittenPattern } from "./model.js";

/** Pastes macros in as text, wherever their names stand in braces, even in a bracket class. */
export class Macros {
  readonly #written: ReadonlyMap<string, WrittenPattern>;
  readonly #diagnostics: Diagnostics;
  readonly #expanded = new Map<string, string | undefined>();
  readonly #open: string[] = [];

  constructor(written: ReadonlyMap<string, WrittenPattern>, diagnostics: Diagnostics) {
    this.#written = written;
    this.#diagnostics = diagnostics;
  }

  /** Gives nothing after an error. */
  expand({ source, span }: WrittenPattern): string | undefined {
    let result = "";
    for (const [index, part] of source.split(/\{([^{}]+)\}/).entries()) {
      const pasted = index % 2 === 0 ? part : this.#use(part, { source: result, span });
      if (pasted === undefined) return undefined;
      result += pasted;
      if (result.length > LIMITS.jisonPattern)
        return this.#diagnostics.error(
          span,
          `with its macros, this pattern has more than ${formatCount(LIMITS.jisonPattern)} characters`,
        );
    }
    return result;
  }

  #use(name: string, before: WrittenPattern): string | undefined {
    const macro = this.#written.get(name);
    if (!macro || this.#open.at(-1) === name) return this.#plain(name, before);
    if (this.#open.includes(name))
      return this.#diagnostics.error(macro.span, `\`${name}\` is defined in terms of itself`);
    if (this.#open.length > LIMITS.patternDepth)
      return this.#diagnostics.error(macro.span, `macros are nested more than ${LIMITS.patternDepth} deep`);
    if (!this.#expanded.has(name)) {
      this.#open.push(name);
      const inside = this.expand(macro);
      this.#open.pop();
      this.#expanded.set(name, inside === undefined ? undefined : `(${inside})`);
    }
    return this.#expanded.get(name);
  }

  #plain(name: string, { source, span }: WrittenPattern): string {
    // In a class or after a backslash, braces are meant as they stand.
    if (/^[a-zA-Z_][\w-]*$/.test(name) && !/[[\\]/.test(source.replace(/\\[^]/g, "").replace(/\[[^\]]*\]/g, ""))) {
      const cause = this.#written.has(name) ? "a macro cannot use itself" : "there is no such macro";
      this.#diagnostics.warn("other", span, `\`{${name}}\` matches that very text, as in Jison, since ${cause}`, {
        help: () =>
          (this.#written.has(name) ? undefined : didYouMean(name, this.#written.keys())) ??
          "to match the text, put it in quotes",
      });
    }
    return `{${name}}`;
  }
}
