// @ts-check
/* global __dirname */
/** Loading that no bundle may take in. Code that comes from V8's cache cannot `import()` by itself. */

/** @type {(specifier: string) => Promise<unknown>} */
exports.importModule = (specifier) => import(specifier);

/** @type {() => unknown} */
exports.loadCommandLine = () => require(`${__dirname}/../cli/bundle.cjs`);
