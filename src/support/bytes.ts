/** What Node's Buffer would do, in a form that a browser has too. */

/** A call takes only so many arguments. */
const CHUNK = 8192;

/** One character for each byte, with the byte's value as its code. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += CHUNK)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK)) as string;
  return text;
}

/** The text's UTF-8, in base 64. */
export function base64Of(text: string): string {
  return btoa(byteString(new TextEncoder().encode(text)));
}
