/**
 * Stands in for the 9 MB compiler inside ts-morph. A worker loads it once, outside the sandbox, and not for each test
 * file. The rest of ts-morph stays inside, since it tests its arguments with `instanceof Array`.
 */
module.exports = globalThis.loadSharedCompiler();
