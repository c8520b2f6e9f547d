export { generate, type GenerateOptions, type GenerateResult } from "./generate.js";
export type { Diagnostic } from "./source/diagnostics.js";
