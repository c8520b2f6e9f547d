// Reads TOML from standard input and prints its value.
import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import { parse, ParseError } from "./toml.parser.js";

/** The line and column of the first byte that decoding loses. */
function placeOfBadByte(bytes: Buffer): string {
  const mended = Buffer.from(bytes.toString());
  const at = mended.findIndex((byte, index) => byte !== bytes[index]);
  const before = new TextDecoder().decode(bytes.subarray(0, at), { stream: true });
  return `${before.split("\n").length}:${before.length - before.lastIndexOf("\n")}`;
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

const bytes = await buffer(process.stdin);
try {
  if (!isUtf8(bytes)) fail(`${placeOfBadByte(bytes)}: invalid UTF-8`);
  else console.dir(parse(bytes.toString()), { depth: null, maxArrayLength: null, maxStringLength: null });
} catch (error) {
  if (!(error instanceof ParseError)) throw error;
  fail(error.message);
}
