/** Finds the configuration that compiles a file, as an editor does: upwards, and through project references. */
import path from "node:path";
import type { ts } from "ts-morph";
import { ifPossible } from "../file-error.js";
import { realPlace } from "../places.js";
import { findUp } from "../project-files.js";
import type { FileView } from "./file-view.js";
import { bundledCompiler, compilerFor, type Compiler } from "./project-compiler.js";

export interface Project {
  readonly compiler: Compiler;
  /** Absent outside any project. */
  readonly configFile?: string;
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
  readonly references: readonly ts.ProjectReference[];
  /** What is wrong with the configuration. */
  readonly problem?: string;
}

/** A project whose only source is the grammar has no inputs yet. */
const NO_INPUTS = [18002, 18003];
const UNKNOWN_OPTION = [5023, 5025];

function readProject(configFile: string, compiler: Compiler, view: FileView): Project {
  const { api } = compiler;
  const { sys } = api;
  const problems: ts.Diagnostic[] = [];
  const parsed = api.getParsedCommandLineOfConfigFile(configFile, undefined, {
    ...sys,
    readFile: (file) => view.readFile(api, file),
    fileExists: (file) => view.fileExists(api, file),
    readDirectory: (folder, extensions, excludes, includes, depth) =>
      api.matchFiles(
        folder,
        extensions,
        excludes,
        includes,
        sys.useCaseSensitiveFileNames,
        sys.getCurrentDirectory(),
        depth,
        (inner) => view.entriesOf(inner),
        (file) => ifPossible(() => realPlace(file)) ?? file,
      ),
    onUnRecoverableConfigFileDiagnostic: (problem) => problems.push(problem),
  });
  if (parsed) problems.push(...api.getConfigFileParsingDiagnostics(parsed));
  // The compiler that ours stands in for may have more options.
  const harmless = compiler.isProjectsOwn ? NO_INPUTS : [...NO_INPUTS, ...UNKNOWN_OPTION];
  const problem = problems.find(({ code }) => !harmless.includes(code));
  return {
    compiler,
    configFile,
    options: { ...compiler.defaults, ...parsed?.options },
    fileNames: parsed?.fileNames ?? [],
    references: parsed?.projectReferences ?? [],
    problem: problem && api.flattenDiagnosticMessageText(problem.messageText, " "),
  };
}

/** The project, and then those that it refers to, directly or not. */
function withReferences(configFile: string, view: FileView): Project[] {
  const compiler = compilerFor(configFile);
  const configFiles = new Set([configFile]);
  const projects: Project[] = [];
  for (const file of configFiles) {
    const project = readProject(file, compiler, view);
    projects.push(project);
    for (const reference of project.references)
      configFiles.add(path.resolve(compiler.api.resolveProjectReferencePath(reference)));
  }
  return projects;
}

function strictProject(): Project {
  const compiler = bundledCompiler();
  const { ScriptTarget, ModuleKind, ModuleResolutionKind } = compiler.api;
  const options: ts.CompilerOptions = {
    ...compiler.defaults,
    strict: true,
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
  };
  return { compiler, options, fileNames: [], references: [] };
}

function configsAbove(file: string): string[] {
  const nearest = findUp(file, "tsconfig.json");
  return nearest ? [nearest, ...configsAbove(path.dirname(nearest))] : [];
}

/** How many folders lie on the way from `file` to the project's nearest source. */
function distanceTo({ fileNames }: Project, file: string): number {
  const steps = (name: string): number => path.relative(path.dirname(file), name).split(path.sep).length;
  return fileNames.reduce((least, name) => Math.min(least, steps(name)), Infinity);
}

/** `places` are absolute names under which the module might be listed, the most telling first. */
export function findProject(places: readonly string[], view: FileView): Project {
  const families = new Map<string, Project[]>();
  const familyOf = (configFile: string): Project[] =>
    families.get(configFile) ?? families.set(configFile, withReferences(configFile, view)).get(configFile)!;
  const lists = (project: Project, place: string): boolean =>
    project.fileNames.some((name) => path.resolve(name) === place);

  for (const place of places) {
    for (const configFile of configsAbove(place)) {
      const family = familyOf(configFile);
      // tsc takes a file that a referenced project lists from that project.
      const owner = [...family.slice(1), family[0]].find((project) => lists(project, place));
      // The file may be missing from a broken configuration just because it is broken.
      const found = owner ?? family.find(({ problem }) => problem);
      if (found) return found;
      // A project that lists other files of this folder most likely reaches the module by an import.
      const neighbour = family.find((project) => distanceTo(project, place) === 1);
      if (neighbour) return neighbour;
    }
  }
  const place = places.find((candidate) => configsAbove(candidate).length > 0);
  if (!place) return strictProject();
  return familyOf(configsAbove(place)[0]).reduce((best, project) =>
    distanceTo(project, place) < distanceTo(best, place) ? project : best,
  );
}
