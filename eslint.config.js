import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist", "src/embedded", "coverage", "**/*.parser.*", "**/*.lexer.*", "test/bench/build"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**/*.ts", "templates/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      eqeqeq: "error",
    },
  },
  {
    // `generate()` runs in a browser too. dependency-cruiser keeps Node's modules from it, and this Node's globals.
    files: ["src/**/*.ts"],
    ignores: ["src/{cli,plugins,editor,build,embed}/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        "Buffer",
        "process",
        "global",
        "require",
        "setImmediate",
        "__dirname",
        "__filename",
      ],
    },
  },
  {
    // The options of a choice share their parameters, and the tokens that a scanner gives suit any parser.
    files: ["templates/**/*.ts"],
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "@typescript-eslint/no-explicit-any": "off",
    },
  },
  // The rule that was matched is read by the actions, which fill a slot.
  { files: ["templates/scanner/scan.ts"], rules: { "no-useless-assignment": "off" } },
  {
    files: ["**/*.cjs", "bin/*.js"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["test/**/*.ts"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
);
