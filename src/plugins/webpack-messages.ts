/** Messages in webpack. It is no dependency, so the parts of it that are used here are declared here. */
import type { Loaded } from "./load.js";
import { render, webpackPlace } from "./messages.js";

interface Hook<Arguments extends unknown[]> {
  tap(name: string | { name: string; stage: number }, listener: (...args: Arguments) => void): void;
}

interface Message extends Error {
  readonly loc?: { readonly start: { readonly line: number; readonly column: number } };
}

/** What webpack prints above a message. */
interface Heading {
  file?: string;
  moduleName?: string;
  loc?: string;
}

interface StatsOptions {
  readonly requestShortener: { shorten(file: string): string };
}

interface StatsFactory {
  readonly hooks: { readonly extract: { for(kind: string): Hook<[Heading, Message]> } };
}

export interface WebpackCompiler {
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
  readonly hooks: {
    readonly compilation: Hook<[{ readonly hooks: { readonly statsFactory: Hook<[StatsFactory, StatsOptions]> } }]>;
  };
}

export interface WebpackContext {
  readonly compiler: WebpackCompiler;
  readonly loaderContext: {
    addDependency(file: string): void;
    addMissingDependency(file: string): void;
    readonly _module: { addError(error: Error): void; addWarning(warning: Error): void };
  };
}

const OURS = "TsyaccError";

export function reportToWebpack({ errors, warnings, pairing }: Loaded, context: WebpackContext): void {
  const { compiler, loaderContext: loader } = context;
  if (pairing?.isUsed) loader.addDependency(pairing.file);
  else if (pairing) loader.addMissingDependency(pairing.file);
  // The loader's own `emitError` would drop the file and the position.
  for (const diagnostic of [...errors, ...warnings]) {
    const message = new compiler.webpack.WebpackError(render([diagnostic]));
    Object.assign(message, { name: OURS }, webpackPlace(diagnostic));
    if (diagnostic.severity === "error") loader._module.addError(message);
    else loader._module.addWarning(message);
  }
}

/** webpack heads a message with its module, the grammar, even if the position is the scanner's. */
export function headMessagesByFile(compiler: WebpackCompiler): void {
  const mend = (heading: Heading, { name, message, loc }: Message, { requestShortener }: StatsOptions): void => {
    // webpack's cache keeps the text of a message, but not its `file`.
    const file = name === OURS ? /^(.*?)(?::[\d.-]+)?: (?:error|warning): /.exec(message)?.[1] : undefined;
    if (!file) return;
    delete heading.file;
    heading.moduleName = requestShortener.shorten(file);
    if (loc) heading.loc = `${loc.start.line}:${loc.start.column}`;
  };
  compiler.hooks.compilation.tap(OURS, ({ hooks }) =>
    hooks.statsFactory.tap(OURS, (factory, options) => {
      for (const kind of ["error", "warning"])
        factory.hooks.extract
          .for(kind)
          .tap({ name: OURS, stage: 1 }, (heading, message) => mend(heading, message, options));
    }),
  );
}
