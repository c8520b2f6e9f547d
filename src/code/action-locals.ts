/** Chooses the local variable that stands for each `$` and `@` reference of an action. */
import type { Binding } from "../grammar/model.js";
import { PLAIN_IDENTIFIER } from "../source/literals.js";
import { textOf, type Span } from "../source/source-file.js";
import { plainText, type Edit, type Text } from "../source/text.js";
import { isAssigned, isMutated, rename } from "./code-facts.js";
import type { NameUse, ParsedCode } from "./parse-code.js";
import type { ValueTypes } from "./value-types.js";

export interface Local {
  readonly name: string;
  readonly sigil: "$" | "@";
  readonly position: Binding["position"];
  /** Its first use. */
  readonly span: Span;
  type: Text;
  isAssigned: boolean;
  /** Whether the code assigns to one of its fields. */
  isMutated: boolean;
}

export interface BoundLocals {
  readonly locals: readonly Local[];
  readonly edits: readonly Edit[];
  /** The uses that are no references. */
  readonly otherUses: readonly NameUse[];
}

function localName({ reference, position }: Binding): string {
  const written = textOf(reference.span);
  if (PLAIN_IDENTIFIER.test(written)) return written;
  const suffix = position === "result" ? "" : String(position).replace("-", "Minus");
  return reference.sigil === "@" ? `yyloc${suffix}` : `$${suffix || "$"}`;
}

/** All spellings of one reference share a local, so that assigning to one changes them all. */
export function bindLocals(parsed: ParsedCode, bindings: readonly Binding[], types: ValueTypes): BoundLocals {
  const bindingAt = new Map(bindings.map((binding) => [binding.reference.span.start, binding]));
  // Reading one value under two tags takes two locals, but a value that is written must have just one.
  const written = new Set(
    parsed.uses.filter(({ node }) => isAssigned(node)).map(({ span }) => bindingAt.get(span.start)?.position),
  );
  const locals = new Map<string, Local>();
  const taken = new Set<string>();
  const edits: Edit[] = [];
  const otherUses: NameUse[] = [];
  for (const use of parsed.uses) {
    const binding = bindingAt.get(use.span.start);
    if (!binding) {
      otherUses.push(use);
      continue;
    }
    const { position, reference } = binding;
    const { sigil, span } = reference;
    const type = sigil === "@" ? [] : types.of(binding.tag);
    const key = `${sigil}${position} ${position === "result" || written.has(position) ? "" : plainText(type)}`;
    let local = locals.get(key);
    if (!local) {
      const preferred = localName(binding);
      const name = taken.has(preferred) ? `${preferred}_${locals.size}` : preferred;
      local = { name, sigil, position, span, type, isAssigned: false, isMutated: false };
      locals.set(key, local);
      taken.add(name);
    }
    if (plainText(local.type) !== plainText(type)) local.type = ["any"];
    local.isAssigned ||= isAssigned(use.node);
    local.isMutated ||= isMutated(use.node);
    if (textOf(span) !== local.name) edits.push(rename(use, local.name));
  }
  return { locals: [...locals.values()], edits, otherUses };
}
