// Evaluates its arguments, or else standard input, and prints each statement's value.
import { text } from "node:stream/consumers";
import { parse, ParseError } from "./calc.parser.js";

const source = process.argv.length > 2 ? process.argv.slice(2).join(" ") : await text(process.stdin);
const variables = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

function onError(error: ParseError): void {
  console.error(error.message);
  process.exitCode = 1;
}

try {
  parse(source, variables, (value) => console.log(String(value)), { onError });
} catch (error) {
  // A ParseError has already been through onError.
  if (!(error instanceof ParseError)) throw error;
}
