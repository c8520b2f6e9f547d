/** `tsyacc lsp`: the language server. */
import { UsageError } from "../source/warnings.js";
import { importModule } from "../support/loading.cjs";
import { EXIT, type Command } from "./command.js";
import type { Flags } from "./flags.js";
import { version } from "./version.js";

const group = "Server:";

const FLAGS = {
  stdio: { group, description: "talk over standard input and output, which is the only way" },
  clientProcessId: { value: "required", group, description: "ID of the editor's process, with which the server ends" },
} as const satisfies Flags;

export const lspCommand: Command<typeof FLAGS> = {
  usage: "Usage: tsyacc lsp --stdio\n\nServes .y, .l and .jison files to an editor, by the Language Server Protocol.",
  flags: FLAGS,
  examples: [],
  async run(operands) {
    if (operands.length > 0) throw new UsageError(`the server takes no file, but was given ${operands[0]}`);
    // The server is a front door of its own, and a bundle that no other command loads.
    const server = new URL("../editor/bundle/server.js", import.meta.url).href;
    ((await importModule(server)) as { serve(version: string): void }).serve(version());
    return EXIT.done;
  },
};
