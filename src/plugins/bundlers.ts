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
import { render, toEsbuildMessage, toRollupMessage, webpackPlace } from "./messages.js";
import type { PluginOptions } from "./options.js";
import type { WebpackContext } from "./webpack-context.js";

type Context = UnpluginBuildContext & UnpluginContext;

const name = "tsyacc";

/** Leaves out virtual modules and queries such as `?raw`. Vite adds `?v=` to the files of packages. */
const IMPORTED = /^[^\0?]*\.[yl](?:\?v=\w+)?$/;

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

function reportToWebpack({ errors, warnings, pairing }: Loaded, context: Context): void {
  const native = context.getNativeBuildContext?.();
  if (native?.framework !== "webpack") return;
  const { compiler, loaderContext: loader } = native as WebpackContext;
  if (pairing?.isUsed) loader.addDependency(pairing.file);
  else if (pairing) loader.addMissingDependency(pairing.file);
  // The loader's own `emitError` would drop the file and the position.
  for (const diagnostic of [...errors, ...warnings]) {
    const message = Object.assign(new compiler.webpack.WebpackError(render([diagnostic])), webpackPlace(diagnostic));
    if (diagnostic.severity === "error") loader._module.addError(message);
    else loader._module.addWarning(message);
  }
}

export const bundlers = createUnplugin<PluginOptions | undefined, false>(
  (options = {}, { framework }): UnpluginOptions => {
    if (framework === "esbuild") {
      // The common `load` hook has no room for esbuild's notes and source lines.
      const setup = (build: PluginBuild): void =>
        build.onLoad({ filter: /\.[yl]$/, namespace: "file" }, ({ path: file, suffix }) =>
          suffix ? undefined : forEsbuild(load(file, options, "esm"), file),
        );
      return { name, esbuild: { setup } };
    }
    return {
      name,
      load: {
        filter: { id: IMPORTED },
        handler(id) {
          const loaded = load(id.split("?")[0], options, "esm");
          if (framework === "webpack") reportToWebpack(loaded, this);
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
