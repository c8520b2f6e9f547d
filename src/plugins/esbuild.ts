import { bundlers } from "./bundlers.js";
import type { PluginOptions } from "./options.js";

const tsyacc: (options?: PluginOptions) => { name: string; setup(build: object): void | Promise<void> } =
  bundlers.esbuild;

export { tsyacc as default, tsyacc as "module.exports", type PluginOptions };
