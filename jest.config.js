export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  modulePathIgnorePatterns: ["<rootDir>/test/bench/"],
  extensionsToTreatAsEsm: [".ts"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  moduleNameMapper: {
    "^\\./typescript$": "<rootDir>/test/support/shared-compiler.cjs",
    "^(\\.{1,2}/.*)\\.js$": "$1",
  },
  transform: { "\\.ts$": "<rootDir>/test/support/transform.js" },
  testSequencer: "<rootDir>/test/support/sequencer.js",
  maxWorkers: "100%",
  // Node holds on to the ES modules of finished test files, and a worker of a gigabyte takes longer to exit than Jest waits.
  workerIdleMemoryLimit: "700MB",
  testTimeout: 120_000,
};
