const RUNTIME_GLOBALS: ReadonlySet<string> = new Set(
  `Array ArrayBuffer AsyncIterable Boolean Error Float64Array Infinity Int8Array Int16Array Int32Array Iterable Iterator JSON Map Math NoInfer
  Number Object Partial Promise RangeError Readonly ReadonlyMap Record Set String Symbol SyntaxError TypeError Uint8Array Uint16Array WeakMap WeakSet`.split(
    /\s+/,
  ),
);

/** Keeps generated code working where the user's code declares a name such as `Symbol` or `Map` for itself. */
export function qualifyShadowedGlobals(code: string, declared: Iterable<string>): string {
  const shadowed = [...declared].filter((name) => RUNTIME_GLOBALS.has(name));
  if (shadowed.length === 0) return code;
  return code.replace(new RegExp(`(?<![\\w$."\`])(?:${shadowed.join("|")})(?![\\w$])`, "g"), "globalThis.$&");
}
