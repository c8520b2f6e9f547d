/** The files that `npm run test:quick` leaves out, slowest first. `npm test` starts them in this order. */
export const SLOW_TESTS = [
  "test/plugins/installed.test.ts",
  "test/package.test.ts",
  "test/docs.test.ts",
  "test/report/explain-page.test.ts",
  "test/oracle/glr.test.ts",
  "test/cli/toolchain.test.ts",
  "test/build/check.test.ts",
  "test/emit/repair.test.ts",
  "test/emit/types.test.ts",
  "test/bundle.test.ts",
  "test/examples.test.ts",
  "test/grammar/limits.test.ts",
  "test/cli/run.test.ts",
  "test/scanner/engine.test.ts",
  "test/cli/generate.test.ts",
  "test/explain/properties.test.ts",
];
