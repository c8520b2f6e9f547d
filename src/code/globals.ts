function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Names that a token never takes over. The list is fixed, so that output does not depend on the Node version. */
export const STANDARD_NAMES: ReadonlySet<string> = words(`
  arguments async await eval implements interface let package private protected public static yield undefined
  globalThis Infinity NaN isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI encodeURIComponent
  escape unescape AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date Error
  EvalError FinalizationRegistry Float16Array Float32Array Float64Array Function Int8Array Int16Array Int32Array Intl
  Iterator JSON Map Math Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer
  String Symbol SyntaxError TypeError Uint8Array Uint8ClampedArray Uint16Array Uint32Array URIError WeakMap WeakRef
  WeakSet WebAssembly console process Buffer require module exports global window document URL URLSearchParams
  TextDecoder TextEncoder AbortController AbortSignal fetch crypto performance atob btoa structuredClone
  queueMicrotask setTimeout clearTimeout setInterval clearInterval setImmediate clearImmediate
`);

const RUNTIME_GLOBALS = words(`
  Array AsyncIterable Error Infinity Int8Array Int16Array Int32Array Iterable Iterator JSON Map Math Number Object Partial Promise
  RangeError Set String Symbol SyntaxError TypeError Uint8Array Uint16Array Boolean
`);

/** Keeps generated code working where the user's code declares a name such as `Symbol` or `Map` for itself. */
export function qualifyShadowedGlobals(code: string, declared: Iterable<string>): string {
  const shadowed = [...declared].filter((name) => RUNTIME_GLOBALS.has(name));
  if (shadowed.length === 0) return code;
  return code.replace(new RegExp(`(?<![\\w$."\`])(?:${shadowed.join("|")})(?![\\w$])`, "g"), "globalThis.$&");
}
