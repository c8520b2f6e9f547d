/** The part of webpack that a loader uses here. webpack is no dependency, so its own types are not to be had. */
export interface WebpackContext {
  readonly compiler: { readonly webpack: { readonly WebpackError: new (message: string) => Error } };
  readonly loaderContext: {
    addDependency(file: string): void;
    addMissingDependency(file: string): void;
    readonly _module: { addError(error: Error): void; addWarning(warning: Error): void };
  };
}
