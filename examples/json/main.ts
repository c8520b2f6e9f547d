// Reads JSON from standard input and prints it indented.
import { text } from "node:stream/consumers";
import { parse, ParseError } from "./json.parser.js";

try {
  console.log(JSON.stringify(parse(await text(process.stdin)), null, 2));
} catch (error) {
  if (!(error instanceof ParseError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
