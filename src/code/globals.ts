import { PLAIN_IDENTIFIER } from "../source/literals.js";
import { typescript } from "../support/compiler.js";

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

/** Whether a constant can have the name. */
export function isBindable(name: string): boolean {
  const api = typescript();
  const keyword = api.identifierToKeywordKind(api.factory.createIdentifier(name));
  return (
    PLAIN_IDENTIFIER.test(name) && !STANDARD_NAMES.has(name) && !(keyword && keyword <= api.SyntaxKind.LastReservedWord)
  );
}
