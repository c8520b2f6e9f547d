/** The compiler's program for a project, over the view of the disk. */
import path from "node:path";
import type { ts } from "ts-morph";
import type { FileView } from "./file-view.js";
import type { Project } from "./find-project.js";
import type { CompilerApi } from "./project-compiler.js";

/** Parsing the libraries is most of a small check, so a watcher, or a run of many grammars, does it once. */
const parsedLibraries = new WeakMap<CompilerApi, Map<string, ts.SourceFile | undefined>>();

export function createProgram({ compiler, options, fileNames, references }: Project, view: FileView): ts.Program {
  const { api, libraryFolder, readLibrary } = compiler;
  const libraries = parsedLibraries.get(api) ?? new Map<string, ts.SourceFile | undefined>();
  parsedLibraries.set(api, libraries);
  const isLibrary = (file: string): boolean => path.posix.dirname(file) === libraryFolder;
  const host = api.createCompilerHost(options);
  const usual = { ...host };
  // The compiler's own `getSourceFile` reads through this very object.
  Object.assign(host, {
    getDefaultLibLocation: () => libraryFolder,
    getDefaultLibFileName: () => `${libraryFolder}/${api.getDefaultLibFileName(options)}`,
    readFile: (file) => (isLibrary(file) ? readLibrary(file) : view.readFile(api, file)),
    fileExists: (file) => view.fileExists(api, file),
    directoryExists: (folder) => view.directoryExists(api, folder),
    getDirectories: (folder) => (view.list(folder), usual.getDirectories!(folder)),
    getSourceFile(file, ...others) {
      if (!isLibrary(file)) return usual.getSourceFile(file, ...others);
      if (!libraries.has(file)) libraries.set(file, usual.getSourceFile(file, ...others));
      return libraries.get(file);
    },
    // As tsc does. Before 5.3 there is no such choice.
    jsDocParsingMode: (api as Partial<CompilerApi>).JSDocParsingMode?.ParseForTypeErrors,
    // `tsc --build` would build the referenced projects first. Their sources say the same, and are never stale.
    useSourceOfProjectReferenceRedirect: () => true,
  } satisfies Partial<ts.CompilerHost> & { useSourceOfProjectReferenceRedirect(): boolean });
  return api.createProgram({ rootNames: fileNames, options, projectReferences: references, host });
}
