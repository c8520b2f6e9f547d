import { FileError, fileErrorOf } from "../build/file-error.js";
import { STANDARD_OUTPUT_NAME } from "../build/files.js";
import { UsageError } from "../source/warnings.js";
import { EXIT, executeCommand } from "./command.js";
import { generateCommand } from "./generate-command.js";
import { printFailure } from "./terminal.js";

/** Runs the command line and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  // A reader such as `head` may close the pipe early.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE") return;
      if (stream === process.stdout) printFailure(fileErrorOf("write", STANDARD_OUTPUT_NAME, error));
      process.exit(EXIT.badInput);
    });
  }
  try {
    if (args[0] === "run") return await executeCommand((await import("./run-command.js")).runCommand, args.slice(1));
    if (args[0] === "explain")
      return await executeCommand((await import("./explain-command.js")).explainCommand, args.slice(1));
    if (args[0] === "lsp") return await executeCommand((await import("./lsp-command.js")).lspCommand, args.slice(1));
    if (args[0] === "jison")
      return await executeCommand((await import("./jison-command.js")).jisonCommand, args.slice(1));
    return await executeCommand(generateCommand, args);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof FileError)) throw error;
    printFailure(error);
    return error instanceof FileError ? EXIT.badInput : EXIT.badCall;
  }
}
