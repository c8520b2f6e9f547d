import path from "node:path";
import { afterAll, afterEach, beforeAll, expect } from "@jest/globals";
import { applyEdits, Client, offsetIn } from "../support/lsp-client.js";
import { scratch } from "../support/system.js";

export let client: Client;

beforeAll(async () => {
  client = await Client.start();
});

afterEach(() => {
  client.closeAll();
  const { log } = client;
  client.log = "";
  expect(log.match(/.*Error[^]{0,600}/)?.[0]).toBeUndefined();
});

afterAll(async () => expect(await client.stop()).toBe(0));

/** A small library is read far sooner than the default one. */
export const CONFIG = JSON.stringify({
  compilerOptions: { strict: true, module: "nodenext", lib: ["es2020"], types: [] },
});

/** Writes a project, opens its first file, and gives the paths. */
export function open(files: Record<string, string>): string[] {
  const folder = scratch({ "package.json": '{ "type": "module" }', "tsconfig.json": CONFIG, ...files });
  const paths = Object.keys(files).map((name) => path.join(folder, name));
  client.write(paths[0]);
  return paths;
}

/** As `name:line text`. */
export function shown({ targetUri, uri = targetUri, targetSelectionRange, range = targetSelectionRange }: any): string {
  const text = client.textOf(uri);
  return `${path.basename(uri)}:${range.start.line + 1} ${text.slice(offsetIn(text, range.start), offsetIn(text, range.end))}`;
}

export async function placesOf(method: string, file: string, place: string | number): Promise<string[]> {
  const found = await client.ask(method, file, place, { context: { includeDeclaration: true } });
  return (found ?? []).map(shown).sort();
}

export async function hoverAt(file: string, place: string): Promise<string> {
  const { contents } = await client.ask("hover", file, place);
  return contents.value.replace(/^```.*\n?/gm, "").trim();
}

export async function labelsAt(file: string, place: string | number, context?: object): Promise<string[]> {
  return (await client.ask("completion", file, place, { context })).items.map(({ label }: any) => label);
}

/** The texts after an edit, by file name. */
export function edited({ changes = {}, documentChanges = [] }: any): Record<string, string> {
  const all: [string, any][] = [
    ...Object.entries(changes),
    ...documentChanges.map((each: any) => [each.textDocument.uri, each.edits]),
  ];
  return Object.fromEntries(all.map(([uri, edits]) => [path.basename(uri), applyEdits(client.textOf(uri), edits)]));
}

/** The errors and warnings, once all are known, as `line:text message`. */
export async function problemsIn(file: string): Promise<string[]> {
  const { items } = await client.ask("diagnostic", file);
  return items
    .filter(({ severity }: any) => severity <= 2)
    .map(({ range, message }: any) => `${shown({ uri: `file://${file}`, range }).replace(/^[^:]*:/, "")}: ${message}`);
}

export async function actionsAt(file: string, place: string): Promise<any[]> {
  const { items } = await client.ask("diagnostic", file);
  const actions = await client.ask("codeAction", file, place, { context: { diagnostics: items, only: ["quickfix"] } });
  return actions ?? [];
}
