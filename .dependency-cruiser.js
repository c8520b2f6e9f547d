/** The direction of imports in `src`. Imports of types count too. */
import { builtinModules } from "node:module";

/** From top to bottom. A layer may import only those below it, and the parts that share one not each other. */
const LAYERS = [
  ["cli/", "plugins/", "jison/", "editor/"],
  ["format/"],
  ["build/"],
  ["index.ts"],
  ["generate.ts"],
  ["compile.ts"],
  ["compile-jison.ts"],
  ["explain/page/"],
  ["explain/text/"],
  ["explain/methods/"],
  ["report/"],
  ["finish/"],
  ["emit/"],
  ["code/"],
  ["analyse.ts"],
  ["tables/", "conflicts/"],
  ["automaton/"],
  ["scanner/", "grammar/", "expand/"],
  ["syntax/"],
  ["source/"],
  ["support/"],
];

const within = (...parts) => `^src/(${parts.join("|").replaceAll(".", "\\.")})`;

const direction = LAYERS.flatMap((layer, level) =>
  layer.map((part) => ({
    name: `${part.replace(/\/$/, "")}-imports-only-lower-layers`,
    from: { path: within(part) },
    to: { path: within(...LAYERS.slice(0, level + 1).flat()), pathNot: within(part) },
  })),
);

const rules = [
  ...direction,
  { name: "no-circle", from: {}, to: { circular: true } },
  {
    name: "every-file-has-a-layer",
    module: {
      path: "^src/",
      pathNot: within(...LAYERS.flat(), "embed/", "embedded/"),
      // No file has so many, so this holds for them all.
      numberOfDependentsLessThan: 100,
    },
    from: {},
  },
  { name: "every-import-resolves", from: {}, to: { couldNotResolve: true } },
  {
    name: "src-imports-only-src-and-packages",
    from: { path: "^src/" },
    to: { dependencyTypes: ["local"], pathNot: "^src/" },
  },
  {
    name: "embedded-is-for-writers-of-modules-and-pages",
    from: { pathNot: within("emit/", "report/", "explain/page/") },
    to: { path: within("embedded/") },
  },
  {
    name: "embedded-is-data",
    from: { path: within("embedded/") },
    to: { dependencyTypesNot: ["type-only"] },
  },
  { name: "embed-is-for-the-build", from: { pathNot: within("embed/") }, to: { path: within("embed/") } },
  {
    name: "embed-imports-only-emit-and-report",
    from: { path: within("embed/") },
    to: { path: "^src/", pathNot: within("embed/", "emit/", "report/") },
  },
  {
    // Their code needs what embed has yet to write.
    name: "embed-imports-only-types",
    from: { path: within("embed/") },
    to: { path: within("emit/", "report/"), dependencyTypesNot: ["type-only"] },
  },
  {
    name: "generate-needs-no-node-module",
    from: { path: within("index.ts") },
    to: { path: `^(node:)?(${builtinModules.join("|")})$`, reachable: true },
  },
];

export default {
  forbidden: rules.map((rule) => ({ severity: "error", ...rule })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
