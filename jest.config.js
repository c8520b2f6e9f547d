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
  // Node holds on to the ES modules of finished test files, so a worker only grows.
  workerIdleMemoryLimit: "700MB",
  // With nothing left open, a large worker can still need more than Jest's half second to exit. A leak never exits.
  workerGracefulExitTimeout: 10_000,
  testTimeout: 120_000,
};
