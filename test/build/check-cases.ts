/** Real layouts of projects, each with what TypeScript 5 and its successors say of a grammar's code in it. */
export interface CheckCase {
  readonly title: string;
  readonly files: Record<string, string>;
  /** The prologue of `src/g.y`. */
  readonly code: string;
  /** The configuration that `tsc -p` is to be given, where it is not the top one. */
  readonly config?: string;
  readonly output?: string;
  readonly errors: number[];
  /** Where they differ. */
  readonly errorsBefore6?: number[];
}

export const config = (options: object = {}, others: object = {}) =>
  JSON.stringify({
    compilerOptions: { target: "es2022", lib: ["es2022"], module: "nodenext", skipLibCheck: true, ...options },
    ...others,
  });

const ESM = { "package.json": '{ "type": "module" }', "tsconfig.json": config() };
const CJS = { ...ESM, "package.json": "{}" };
const HELPER = { "src/helper.ts": "export const h = 1;" };
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
const META = "export const here = import.meta;";
const UNTYPED = "export function id(x) { return x; }";
const importing = (name: string) => `import { h } from "${name}";\nexport const k: string = h;`;
const solution = (...paths: string[]) => JSON.stringify({ files: [], references: paths.map((path) => ({ path })) });

export const CHECK_CASES: CheckCase[] = [
  { title: "import.meta in an ES module", files: ESM, code: META, errors: [] },
  { title: "import.meta in CommonJS", files: CJS, code: META, errors: [1470] },
  { title: "import.meta in an .mts file", files: CJS, code: META, output: "src/g.mts", errors: [] },
  { title: "no extension in an ES module", files: { ...ESM, ...HELPER }, code: importing("./helper"), errors: [2835] },
  { title: "no extension in CommonJS", files: { ...CJS, ...HELPER }, code: importing("./helper"), errors: [2322] },
  {
    title: "a package's conditions",
    files: {
      ...ESM,
      "node_modules/two/package.json": '{ "exports": { "import": "./a.mjs", "require": "./b.cjs" } }',
      "node_modules/two/a.d.mts": "export const h: string;",
      "node_modules/two/b.d.cts": "export const h: number;",
    },
    code: importing("two"),
    errors: [],
  },
  {
    title: "globals from a source that nothing imports, and from what that imports",
    files: {
      ...ESM,
      "other/setup.ts": 'import "more";\ndeclare global { const A: number; }',
      "node_modules/more/package.json": "{}",
      "node_modules/more/index.d.ts": "declare const B: number;",
    },
    code: "export const sum: number = A + B;",
    errors: [],
  },
  {
    title: "a global from an excluded file",
    files: { ...ESM, "tsconfig.json": config({}, { exclude: ["other"] }), "other/a.d.ts": "declare const A: 1;" },
    code: "export const copy = A;",
    errors: [2304],
  },
  { title: "the default of strict", files: ESM, code: UNTYPED, errors: [7006], errorsBefore6: [] },
  {
    title: "the default of types",
    files: { ...ESM, "node_modules/@types/host/index.d.ts": "declare const A: 1;" },
    code: "export const copy = A;",
    errors: [2304],
    errorsBefore6: [],
  },
  {
    title: "Vite's layout, with paths and a base",
    files: {
      ...HELPER,
      "tsconfig.json": solution("./tsconfig.node.json", "./tsconfig.app.json"),
      "base.json": config({ ...BUNDLER, strict: false, paths: { "@/*": ["./src/*"] } }),
      "tsconfig.app.json": '{ "extends": "./base.json", "include": ["src"] }',
      "tsconfig.node.json": config({ strict: true }, { include: ["vite.config.ts"] }),
      "vite.config.ts": "export {};",
    },
    config: "tsconfig.app.json",
    code: `${importing("@/helper")}\n${UNTYPED}`,
    errors: [2322],
  },
  {
    title: "nested references, and an output in a folder of its own",
    files: {
      "tsconfig.json": solution("./configs"),
      "configs/tsconfig.json": solution("./a.json", "./b.json"),
      "configs/a.json": config({ strict: false }, { include: ["../src"] }),
      "configs/b.json": config({ strict: true }, { include: ["../made"] }),
      "made/.keep": "",
      ...HELPER,
    },
    config: "configs/b.json",
    output: "made/g.ts",
    code: UNTYPED,
    errors: [7006],
  },
  {
    title: "a module that only an import reaches",
    files: {
      "tsconfig.json": solution("./a.json", "./b.json"),
      "a.json": config({ strict: false }, { files: ["tool.ts"] }),
      "b.json": config({ strict: true }, { files: ["src/main.ts"] }),
      "tool.ts": "export {};",
      "src/main.ts": 'import "./g.parser.js";',
    },
    config: "b.json",
    code: UNTYPED,
    errors: [7006],
  },
  {
    title: "an output in another project than the grammar",
    files: { "src/tsconfig.json": config({ strict: true }), "app/tsconfig.json": config({ strict: false }) },
    config: "app/tsconfig.json",
    output: "app/g.ts",
    code: UNTYPED,
    errors: [],
  },
  {
    title: "an export that cannot be declared",
    files: { ...ESM, "tsconfig.json": config({ declaration: true }) },
    code: "export const made = new (class { private secret = 1; })();",
    errors: [4094],
  },
];

export const filesOf = ({ files, code }: Pick<CheckCase, "files" | "code">) => ({
  ...files,
  "src/g.y": `%{\n${code}\n%}\n%%\ns: 'a';`,
});
