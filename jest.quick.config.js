import config from "./jest.config.js";
import { SLOW_TESTS } from "./test/support/slow-tests.js";

export default {
  ...config,
  testPathIgnorePatterns: SLOW_TESTS.map((name) => `<rootDir>/${name}`),
  // `describeWith` skips what needs one of these.
  globals: { TOOLS_LEFT_OUT: ["bison", "flex", "gcc", "chromium"] },
};
