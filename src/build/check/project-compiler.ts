/** Chooses the compiler that judges a project: its own, or ours in the role of one that cannot be called. */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { ts } from "ts-morph";
import { tsMorph, typescript } from "../../support/compiler.js";
import { findUp } from "../project-files.js";

interface FolderEntries {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

/** With the parts that ts-morph's declarations leave out. They are the same from TypeScript 5.0 to 6.0, the last with an API. */
export type CompilerApi = typeof ts & {
  readonly sys: Omit<ts.ParseConfigFileHost, "onUnRecoverableConfigFileDiagnostic">;
  matchFiles(
    folder: string,
    extensions: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    isCaseSensitive: boolean,
    currentFolder: string,
    depth: number | undefined,
    entriesOf: (folder: string) => FolderEntries,
    realPathOf: (file: string) => string,
  ): string[];
};

export interface Compiler {
  readonly api: CompilerApi;
  readonly isProjectsOwn: boolean;
  /** For the options that a configuration leaves out, where the project's version and this one differ. */
  readonly defaults: ts.CompilerOptions;
  /** The folder of `lib.es2020.d.ts` and its like. */
  readonly libraryFolder: string;
  readonly readLibrary: (file: string) => string | undefined;
}

const ALL_INSTALLED_TYPES: ts.CompilerOptions = { types: ["*"] };

function defaultsOf(major: number | undefined): ts.CompilerOptions {
  if (major === undefined) return ALL_INSTALLED_TYPES;
  if (major < 6) return { ...ALL_INSTALLED_TYPES, strict: false, noUncheckedSideEffectImports: false };
  // TypeScript 7 is a port of 6, which has this option to order types as 7 does.
  return major > 6 ? { stableTypeOrdering: true } : {};
}

/** The compiler inside ts-morph, whose libraries are in memory. */
export function bundledCompiler(projectsMajor?: number): Compiler {
  const memory = new (tsMorph().Project)({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return {
    api: typescript() as CompilerApi,
    isProjectsOwn: false,
    defaults: defaultsOf(projectsMajor),
    libraryFolder: "/node_modules/typescript/lib",
    readLibrary: (file) => (memory.fileExists(file) ? memory.readFile(file) : undefined),
  };
}

interface Manifest {
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

function ifPossible<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function manifestAt(file: string): Manifest | undefined {
  return ifPossible(() => JSON.parse(fs.readFileSync(file, "utf8").trim()) as Manifest);
}

function majorOf(version: string | undefined): number | undefined {
  const digits = /^[\^~=v]?(\d+)/.exec(version ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** What the nearest `package.json` that lists TypeScript asks for. */
function declaredMajor(file: string): number | undefined {
  const manifestFile = findUp(file, "package.json");
  if (!manifestFile) return undefined;
  const manifest = manifestAt(manifestFile);
  const range = manifest?.devDependencies?.typescript ?? manifest?.dependencies?.typescript;
  return range === undefined ? declaredMajor(path.dirname(manifestFile)) : majorOf(range);
}

export function compilerFor(configFile: string): Compiler {
  const load = createRequire(configFile);
  const manifestFile = ifPossible(() => load.resolve("typescript/package.json"));
  const major = manifestFile ? majorOf(manifestAt(manifestFile)?.version) : declaredMajor(configFile);
  const api = major === 5 || major === 6 ? ifPossible(() => load("typescript") as Partial<CompilerApi>) : undefined;
  if (!api?.createProgram || !api.matchFiles) return bundledCompiler(major);
  const own = api as CompilerApi;
  return {
    api: own,
    isProjectsOwn: true,
    defaults: {},
    libraryFolder: path.posix.dirname(own.getDefaultLibFilePath({})),
    readLibrary: (file) => own.sys.readFile(file),
  };
}
