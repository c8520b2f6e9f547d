/** One module's view of the templates: its marks, its choices and the text for its slots. */
import type { Choices, Marks } from "../../embedded/runtime.js";
import { plainText, type Text } from "../../source/text.js";
import { mentionsOf } from "./mentions.js";
import type { Fragment, TemplateDeclaration } from "./model.js";
import type { Requirement } from "./reach.js";

export interface RuntimeSettings {
  readonly marks: Partial<Marks>;
  readonly choices: Partial<Choices>;
  readonly slots: Readonly<Record<string, Text>>;
}

const SLOT = /( ?)\/\*\$(\w+)\*\/( ?)/g;
const SLOT_LINE = /^ *\/\*\$(\w+)\*\/\n/gm;

export class Runtime {
  readonly #settings: RuntimeSettings;

  /** Takes the settings of each part of the module, such as its parser and its scanner. */
  constructor(parts: readonly RuntimeSettings[]) {
    this.#settings = parts.reduce((all, part) => ({
      marks: { ...all.marks, ...part.marks },
      choices: { ...all.choices, ...part.choices },
      slots: { ...all.slots, ...part.slots },
    }));
  }

  #chosenFor(name: string): string | undefined {
    return this.#settings.choices[name as keyof Choices];
  }

  /** The declaration that a name stands for. A choice may lead to another. */
  resolve(name: string): string {
    const chosen = this.#chosenFor(name);
    return chosen ? this.resolve(chosen) : name;
  }

  /** The last choice on the way from `name` to the declaration that it stands for. */
  choiceOf(declaration: string, name: string): string {
    const chosen = this.#chosenFor(name)!;
    return chosen === declaration ? name : this.choiceOf(declaration, chosen);
  }

  #slot(name: string): Text {
    const content = this.#settings.slots[name];
    if (!content) throw new Error(`a template has the unknown slot ${name}`);
    return content;
  }

  #marked({ fragments }: TemplateDeclaration): Fragment[] {
    return fragments.filter(({ marks }) => marks.every((mark) => this.#settings.marks[mark as keyof Marks]));
  }

  partsOf(declaration: TemplateDeclaration): Requirement[] {
    return this.#marked(declaration).flatMap((fragment) => {
      const slots = Array.from(fragment.text.matchAll(SLOT), (match) => this.#slot(match[2]));
      return [fragment, { ...mentionsOf(slots), serves: fragment.serves }];
    });
  }

  /** `hold` gives the text that stands for a slot's content. */
  render(declaration: TemplateDeclaration, members: ReadonlySet<string>, hold: (content: Text) => string): string {
    const isEmpty = (slot: string): boolean => plainText(this.#slot(slot)) === "";
    const fill = (_: string, before: string, slot: string, after: string): string =>
      isEmpty(slot) ? before && after : before + hold(this.#slot(slot)) + after;
    return (
      this.#marked(declaration)
        .filter(({ serves }) => serves.every((member) => members.has(member)))
        .map(({ text }) =>
          text.replace(SLOT_LINE, (line, slot: string) => (isEmpty(slot) ? "" : line)).replace(SLOT, fill),
        )
        .join("")
        // What is left out can leave a lone parameter on a line of its own, or blank lines in a row.
        .replace(/\(\n +([^\n,]+),\n\)/g, "($1)")
        .replace(/\n{3,}/g, "\n\n")
        .replace(/\n\n( *\})/g, "\n$1")
        .trimEnd()
    );
  }
}
