import { bundlers } from "./bundlers.js";
import type { PluginOptions } from "./options.js";

const tsyacc: (options?: PluginOptions) => { apply(compiler: object): void } = bundlers.webpack;

export { tsyacc as default, tsyacc as "module.exports", type PluginOptions };
