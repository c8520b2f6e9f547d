/** Gives Volar a language service for each open grammar and scanner. */
import fs from "node:fs";
import { FileChangeType, type LanguageServer, type LanguageServerProject } from "@volar/language-server";
import { createLanguage, createLanguageService, createUriMap, type LanguageService } from "@volar/language-service";
import { URI } from "vscode-uri";
import { createFileService } from "./file-service.js";
import { partnersOf } from "./pairing.js";

const WATCHED = "**/*.{y,yy,l,jison,jisonlex,ts,tsx,mts,cts,js,mjs,cjs,json}";
const MILLISECONDS_OF_GRACE = 120_000;

export class PairProjects implements LanguageServerProject {
  readonly #server: LanguageServer;
  readonly #services = createUriMap<{ service: LanguageService; partner?: string }>(true);
  /** For other files, which an editor may send so that their unsaved text is seen. */
  readonly #idle = createLanguageService(
    createLanguage([], createUriMap(), () => undefined),
    [],
    { workspaceFolders: [] },
    {},
  );
  #version = 0;

  constructor(server: LanguageServer) {
    this.#server = server;
    const { documents } = server;
    documents.onDidChangeContent(() => this.#version++);
    documents.onDidSave(() => this.#refresh());
    documents.onDidClose(({ document }) => {
      this.#drop(URI.parse(document.uri));
      this.#refresh();
    });
  }

  setup(): void {
    const { fileWatcher } = this.#server;
    fileWatcher.onDidChangeWatchedFiles(({ changes }) => {
      if (changes.some(({ type, uri }) => type !== FileChangeType.Changed || uri.endsWith(".json"))) this.reload();
      this.#refresh();
    });
    // A client that cannot watch has its files looked at on each edit.
    fileWatcher.watchFiles([WATCHED]).catch(() => undefined);
  }

  #refresh(): void {
    this.#version++;
    void this.#server.languageFeatures.requestRefresh(false);
  }

  #drop(uri: URI): void {
    const service = this.#services.get(uri)?.service;
    // A request may still be using it.
    if (service) setTimeout(() => service.dispose(), MILLISECONDS_OF_GRACE).unref();
    this.#services.delete(uri);
  }

  getLanguageService(uri: URI): LanguageService {
    const { documents } = this.#server;
    const exists = (each: URI): boolean =>
      documents.get(each) !== undefined || (each.scheme === "file" && fs.existsSync(each.fsPath));
    const partners = partnersOf(uri, documents.get(uri)?.languageId, exists);
    if (!partners) return this.#idle;
    const partner = partners.partner?.toString();
    if (this.#services.get(uri)?.partner !== partner) this.#drop(uri);
    if (!this.#services.has(uri))
      this.#services.set(uri, {
        service: createFileService(this.#server, uri, partners, () => this.#version),
        partner,
      });
    return this.#services.get(uri)!.service;
  }

  getExistingLanguageServices(): LanguageService[] {
    return [...this.#services.values()].map(({ service }) => service);
  }

  reload(): void {
    for (const uri of [...this.#services.keys()]) this.#drop(uri);
  }
}
