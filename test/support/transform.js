import { transform } from "esbuild";

/** Strips the types for Jest, without loading a compiler into each worker. */
export default {
  processAsync: (text, file) => transform(text, { loader: "ts", target: "es2023", sourcefile: file, sourcemap: true }),
};
