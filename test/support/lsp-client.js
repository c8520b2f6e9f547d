/** An editor's side of the protocol, over the standard input and output of `tsyacc lsp`. The benchmark uses it too. */
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import process from "node:process";
import { fileURLToPath, pathToFileURL, URL } from "node:url";

const BIN = fileURLToPath(new URL("../../bin/tsyacc.js", import.meta.url));

export function positionIn(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export function offsetIn(text, { line, character }) {
  return text.split("\n", line).reduce((sum, each) => sum + each.length + 1, character);
}

export function applyEdits(text, edits) {
  const placed = edits.map(({ range, newText }) => [offsetIn(text, range.start), offsetIn(text, range.end), newText]);
  return placed
    .sort(([a], [b]) => b - a)
    .reduce((done, [start, end, put]) => done.slice(0, start) + put + done.slice(end), text);
}

export class Client extends EventEmitter {
  /** All that the server has logged. Volar logs what a feature throws. */
  log = "";
  /** What the server has told the user. */
  shown = [];
  #documents = new Map();
  #published = new Map();
  #lastId = 0;

  static async start() {
    const client = new Client();
    const textDocument = {
      definition: { linkSupport: true },
      completion: { completionItem: { snippetSupport: true, insertReplaceSupport: true } },
    };
    await client.request("initialize", { processId: process.pid, rootUri: null, capabilities: { textDocument } });
    client.notify("initialized", {});
    return client;
  }

  constructor() {
    super();
    this.process = spawn(process.execPath, [BIN, "lsp", "--stdio"]);
    this.process.stderr.on("data", (data) => (this.log += data));
    let pending = Buffer.alloc(0);
    this.process.stdout.on("data", (data) => {
      pending = Buffer.concat([pending, data]);
      for (let head; (head = /^Content-Length: (\d+)\r\n\r\n/.exec(pending.toString("latin1", 0, 40)));) {
        const end = head[0].length + Number(head[1]);
        if (pending.length < end) break;
        this.#receive(JSON.parse(pending.toString("utf8", head[0].length, end)));
        pending = pending.subarray(end);
      }
    });
  }

  #receive({ id, method, params, ...answer }) {
    if (!method) return this.emit(`answer ${id}`, answer);
    if (method === "window/logMessage") this.log += `${params.message}\n`;
    if (method === "window/showMessage") this.shown.push(params.message);
    if (method !== "textDocument/publishDiagnostics") return;
    this.#published.set(params.uri, params);
    this.emit("published");
  }

  notify(method, params, id) {
    const body = JSON.stringify({ jsonrpc: "2.0", id, method, params });
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  async request(method, params) {
    const id = ++this.#lastId;
    this.notify(method, params, id);
    const [{ result, error }] = await once(this, `answer ${id}`);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** Opens a file, or changes its text. */
  write(file, text = fs.readFileSync(file, "utf8")) {
    const uri = pathToFileURL(file).href;
    const version = (this.#documents.get(uri)?.version ?? 0) + 1;
    this.#documents.set(uri, { text, version });
    if (version === 1)
      this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "yacc", version, text } });
    else this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  closeAll() {
    for (const uri of this.#documents.keys()) this.notify("textDocument/didClose", { textDocument: { uri } });
    this.#documents.clear();
    this.#published.clear();
  }

  textOf(uri) {
    return this.#documents.get(uri)?.text ?? fs.readFileSync(fileURLToPath(uri), "utf8");
  }

  /** `place` is an offset, or text of the file with `¦` for the cursor. */
  ask(method, file, place = 0, others = {}) {
    const uri = pathToFileURL(file).href;
    const text = this.textOf(uri);
    const start = typeof place === "number" ? place : text.indexOf(place.replace("¦", ""));
    if (start < 0) throw new Error(`${file} has no ${place}`);
    const position = positionIn(text, typeof place === "number" ? place : start + place.indexOf("¦"));
    const range = { start: position, end: position };
    return this.request(`textDocument/${method}`, { textDocument: { uri }, position, range, ...others });
  }

  /** Those last published for the file's present text, if any have been. */
  publishedFor(file) {
    const uri = pathToFileURL(file).href;
    const last = this.#published.get(uri);
    return last?.version === this.#documents.get(uri).version ? last.diagnostics : undefined;
  }

  /** Waits for diagnostics that pass a test. */
  async published(file, test) {
    while (!(this.publishedFor(file) && test(this.publishedFor(file)))) await once(this, "published");
    return this.publishedFor(file);
  }

  /** Gives the exit status. */
  async stop() {
    await this.request("shutdown");
    this.notify("exit");
    return (await once(this.process, "exit"))[0];
  }
}
