/** Keeps the user's text as text in generated code. */

export const PLAIN_IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** Escapes what is invisible or ends a line, and the `<` that could end an inline script. */
function escapeUnsafe(content: string): string {
  return content.replace(
    /[\p{C}\p{Zl}\p{Zp}]|<(?=\/script|!--)/giu,
    (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
}

export function stringLiteral(value: string): string {
  return escapeUnsafe(JSON.stringify(value));
}

export function propertyKey(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return PLAIN_IDENTIFIER.test(name) ? name : stringLiteral(name);
}

/** A line comment that no text can break out of, or turn into a compiler directive. */
export function comment(content: string): string {
  return `// ${escapeUnsafe(content).replace(/^[@#]/, "Rule $&").replaceAll("sourceMappingURL=", "sourceMappingURL =")}`;
}

/** The name of a generated type. No two names give the same one. */
export function typeIdentifier(sort: "Node" | "Type", name: string): string {
  const escape = (unit: string): string => `__${unit.charCodeAt(0).toString(16)}_`;
  return `YY${sort}_${name.replace(/_(?=[_\W])|\W/g, escape)}`;
}

/** Puts the name of each kind and nonterminal in place of its generated type's. */
export function withWrittenTypeNames(text: string): string {
  const unescape = (_: string, unit: string): string => String.fromCharCode(parseInt(unit, 16));
  return text.replace(/\bYY(?:Node|Type)_(\w+)/g, (_, name: string) => name.replace(/__([\da-f]+)_/g, unescape));
}
