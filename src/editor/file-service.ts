/** The language service of one open file, under the TypeScript project that `--check` would choose for it. */
import path from "node:path";
import type { LanguageServer } from "@volar/language-server";
import { createLanguageServiceEnvironment } from "@volar/language-server/lib/project/simpleProject.js";
import {
  createLanguage,
  createLanguageService,
  createUriMap,
  type IScriptSnapshot,
  type Language,
  type LanguageService,
  type ProjectContext,
} from "@volar/language-service";
import { createLanguageServiceHost, resolveFileLanguageId } from "@volar/typescript";
import type TypeScript from "typescript";
import { URI } from "vscode-uri";
import { FileView } from "../build/check/file-view.js";
import { findProject, type Project } from "../build/check/find-project.js";
import { pairLanguage } from "./language.js";
import type { Partners } from "./pairing.js";

/** The compilers that we may be given have the same API, but each has declarations of its own. */
export type ServiceCompiler = typeof TypeScript;

export interface PairProject extends ProjectContext {
  readonly compiler: ServiceCompiler;
}

/** The disk, and the libraries of a compiler that keeps them in memory. */
function systemOf({ compiler: { api, libraryFolder, readLibrary } }: Project): TypeScript.System {
  const { sys } = api as unknown as ServiceCompiler;
  const isLibrary = (file: string): boolean => path.posix.dirname(file) === libraryFolder;
  return {
    ...sys,
    readFile: (file) => (isLibrary(file) ? readLibrary(file) : sys.readFile(file)),
    fileExists: (file) => sys.fileExists(file) || (isLibrary(file) && readLibrary(file) !== undefined),
  };
}

/** Keeps Volar's scripts in step with the editor and the disk. The disk is asked once for each version of the project. */
function scriptKeeper(
  server: LanguageServer,
  compiler: ServiceCompiler,
  sys: TypeScript.System,
  version: () => number,
): (language: Language<URI>, uri: URI, readsDisk: boolean) => void {
  const onDisk = createUriMap<{ version: number; time?: number; snapshot?: IScriptSnapshot }>(
    sys.useCaseSensitiveFileNames,
  );
  const read = (uri: URI): IScriptSnapshot | undefined => {
    const known = onDisk.get(uri);
    if (known?.version === version()) return known.snapshot;
    const time = sys.getModifiedTime?.(uri.fsPath)?.valueOf();
    const text = known && known.time === time ? undefined : sys.readFile(uri.fsPath.replaceAll(path.sep, "/"));
    const snapshot =
      text !== undefined
        ? compiler.ScriptSnapshot.fromString(text)
        : known?.time === time
          ? known?.snapshot
          : undefined;
    onDisk.set(uri, { version: version(), time, snapshot });
    return snapshot;
  };
  return (language, uri, readsDisk) => {
    const snapshot = server.documents.get(uri)?.getSnapshot() ?? (readsDisk ? read(uri) : undefined);
    if (snapshot) language.scripts.set(uri, snapshot);
    else language.scripts.delete(uri);
  };
}

export function createFileService(
  server: LanguageServer,
  uri: URI,
  partners: Partners,
  version: () => number,
): LanguageService {
  const asFileName = (each: URI): string => each.fsPath.replaceAll(path.sep, "/");
  const fileName = asFileName(uri);
  const asUri = (name: string): URI => (name === fileName ? uri : URI.file(name));
  const standIn = path.resolve(`${fileName}.ts`);
  const project = findProject([standIn], new FileView([[standIn, ""]]));
  const compiler = project.compiler.api as unknown as ServiceCompiler;
  const sys = systemOf(project);
  const keep = scriptKeeper(server, compiler, sys, version);
  const language: Language<URI> = createLanguage<URI>(
    [pairLanguage(uri, partners), { getLanguageId: (each) => resolveFileLanguageId(each.path) }],
    createUriMap(sys.useCaseSensitiveFileNames),
    (each, readsDisk) => {
      // A change in the partner is a change in this file's module.
      if (partners.partner && each.toString() === uri.toString()) keep(language, partners.partner, true);
      keep(language, each, readsDisk);
    },
  );

  // What an earlier run wrote would declare the grammar's globals a second time.
  const stem = fileName.slice(0, fileName.length - path.extname(fileName).length);
  const leftOut = new Set([`${fileName}.ts`, `${stem}.parser.ts`, `${stem}.lexer.ts`]);
  const others = project.fileNames.filter((name) => !leftOut.has(name));
  const isListed = project.fileNames.includes(`${fileName}.ts`);
  const options = {
    ...project.options,
    ...(!isListed && { rootDir: undefined }),
    composite: false,
    declaration: false,
    isolatedDeclarations: false,
  };
  const host = createLanguageServiceHost(compiler, sys, language, asUri, {
    getCurrentDirectory: () => path.dirname(project.configFile ?? standIn),
    getProjectVersion: () => String(version()),
    getScriptFileNames: () => [fileName, ...others],
    getCompilationSettings: () => options as TypeScript.CompilerOptions,
    getProjectReferences: () => project.references,
  });
  Object.assign(host.languageServiceHost, {
    getDefaultLibFileName: () =>
      `${project.compiler.libraryFolder}/${project.compiler.api.getDefaultLibFileName(options)}`,
    useSourceOfProjectReferenceRedirect: () => true,
  });
  const context: PairProject = {
    compiler,
    typescript: { configFileName: project.configFile, sys, uriConverter: { asUri, asFileName }, ...host },
  };
  const environment = createLanguageServiceEnvironment(server, server.workspaceFolders.all);
  return createLanguageService(language, server.languageServicePlugins, environment, context);
}
