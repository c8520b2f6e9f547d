import { bundlers } from "./bundlers.js";
import type { PluginOptions } from "./options.js";

const tsyacc: (options?: PluginOptions) => { name: string } = bundlers.rollup;

export { tsyacc as default, tsyacc as "module.exports", type PluginOptions };
