// Runs the program on standard input, or lists all its syntax errors.
import { text } from "node:stream/consumers";
import { interpret, RuntimeError } from "./interpret.js";
import { parse, ParseError } from "./lang.parser.js";
import { tokenize } from "./tokens.js";

try {
  interpret(parse(tokenize(await text(process.stdin))));
} catch (error) {
  if (!(error instanceof ParseError || error instanceof RuntimeError)) throw error;
  for (const { message } of error instanceof ParseError ? error.errors : [error]) console.error(message);
  process.exitCode = 1;
}
