import { expect } from "@jest/globals";
import { format, type Options } from "prettier";
import plugin from "../../src/format/plugin.js";

// Otherwise Prettier swallows an error in formatting the code, and prints the file with the code as written.
process.env.PRETTIER_DEBUG = "1";

/** Formats, and expects that formatting again changes nothing. */
async function settled(text: string, options: Options): Promise<string> {
  const once = await format(text, { ...options, plugins: [plugin, ...(options.plugins ?? [])] });
  expect(await format(once, { ...options, plugins: [plugin, ...(options.plugins ?? [])] })).toBe(once);
  return once;
}

export const yacc = (text: string, options: Options = {}) => settled(text, { filepath: "g.y", ...options });
export const lex = (text: string, options: Options = {}) => settled(text, { filepath: "s.l", ...options });

/** The same for what follows the `%%`. */
export const rules = async (text: string, options?: Options) => (await yacc(`%%\n${text}`, options)).slice(4);
export const patterns = async (text: string, options?: Options) => (await lex(`%%\n${text}`, options)).slice(4);

export const lines = (...each: string[]) => `${each.join("\n")}\n`;
