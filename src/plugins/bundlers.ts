/** The plug-in for all bundlers. They differ in how they take messages and watch for a file that is not there yet. */
import path from "node:path";
import type { OnLoadResult, PluginBuild } from "esbuild";
import {
  createUnplugin,
  type SourceMapCompact,
  type UnpluginBuildContext,
  type UnpluginContext,
  type UnpluginOptions,
} from "unplugin";
import { withMapComment } from "../finish/source-map.js";
import { load, type Loaded } from "./load.js";
import { render, toEsbuildMessage, toRollupMessage } from "./messages.js";
import type { PluginOptions } from "./options.js";
import { configureVitest, type VitestContext } from "./vitest.js";
import { headMessagesByFile, reportToWebpack, type WebpackCompiler, type WebpackContext } from "./webpack-messages.js";

type Context = UnpluginBuildContext & UnpluginContext;

const name = "tsyacc";

/** Leaves out virtual modules and queries such as `?raw`. Vite adds `?v=` to the files of packages. */
const IMPORTED = /^[^\0?]*\.(?:[yl]|jison)(?:\?v=\w+)?$/;

function forEsbuild({ module, errors, warnings, pairing }: Loaded, file: string): OnLoadResult {
  return {
    contents: module ? withMapComment(module.code, module.map) : "",
    loader: "js",
    resolveDir: path.dirname(file),
    errors: errors.map(toEsbuildMessage),
    warnings: warnings.map(toEsbuildMessage),
    watchFiles: pairing ? [file, pairing.file] : [file],
  };
}

function reportToRollup({ errors, warnings, pairing }: Loaded, context: Context, watchesMissing: boolean): void {
  if (pairing && (pairing.isUsed || watchesMissing)) context.addWatchFile(pairing.file);
  for (const warning of warnings) context.warn(toRollupMessage([warning]));
  if (errors.length > 0) context.error(toRollupMessage(errors));
}

export const bundlers = createUnplugin<PluginOptions | undefined, false>(
  (options = {}, { framework }): UnpluginOptions => {
    if (framework === "esbuild") {
      // The common `load` hook has no room for esbuild's notes and source lines.
      const setup = (build: PluginBuild): void =>
        build.onLoad({ filter: /\.(?:[yl]|jison)$/, namespace: "file" }, ({ path: file, suffix }) =>
          suffix ? undefined : forEsbuild(load(file, options, "esm", true), file),
        );
      return { name, esbuild: { setup } };
    }
    return {
      name,
      vite: { configureVitest: (context: VitestContext) => configureVitest(context, options, IMPORTED) },
      webpack: (compiler: WebpackCompiler) => headMessagesByFile(compiler),
      load: {
        filter: { id: IMPORTED },
        handler(id) {
          const loaded = load(id.split("?")[0], options, "esm", framework === "webpack");
          if (framework === "webpack") reportToWebpack(loaded, this.getNativeBuildContext!() as WebpackContext);
          // Vite's server takes a watched file for an import, which must exist.
          else reportToRollup(loaded, this, framework !== "vite");
          const { module, errors } = loaded;
          // webpack goes on after an error, and may run the bundle.
          if (!module) return `throw new Error(${JSON.stringify(render(errors))});`;
          return { code: module.code, map: JSON.parse(module.map) as SourceMapCompact };
        },
      },
    };
  },
);
