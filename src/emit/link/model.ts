/** The runtime as the build embeds it: each template cut into its declarations, and those into runs of lines. */

/** What a piece of code refers to. */
export interface Mentions {
  /** Top-level names. */
  readonly names: readonly string[];
  /** Fields and methods, of whatever object. */
  readonly members: readonly string[];
}

export interface Fragment extends Mentions {
  readonly text: string;
  /** Its marks, all of which must be on. */
  readonly marks: readonly string[];
  /** The members that it declares or only sets. It is linked if other code mentions them all. */
  readonly serves: readonly string[];
}

export interface TemplateDeclaration {
  readonly name: string;
  /** Declarations with no blank line between them have the same number. */
  readonly paragraph: number;
  readonly fragments: readonly Fragment[];
}

export interface Template {
  /** The comment at its head, if it has one. */
  readonly preface: string;
  readonly declarations: readonly TemplateDeclaration[];
}
