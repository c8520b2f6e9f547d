import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "@jest/globals";
import { unzipSync } from "fflate";
import { read, ROOT, scratch, succeed } from "../support/system.js";

let archive: Record<string, Uint8Array>;
let unpacked: string;

beforeAll(() => {
  const file = path.join(scratch(), "packed.vsix");
  succeed("npm", ["run", "-s", "vsix", "--", file], { cwd: ROOT });
  archive = unzipSync(fs.readFileSync(file));
  unpacked = scratch(archive);
});

test("the archive has both manifests, and every file that they name", () => {
  const { version } = JSON.parse(read(ROOT, "package.json"));
  const manifest = JSON.parse(read(unpacked, "extension/package.json"));
  const { languages, grammars } = manifest.contributes;
  const named = [
    manifest.main,
    ...languages.map((each: any) => each.configuration),
    ...grammars.map((each: any) => each.path),
  ];
  const own = [...named, "package.json", "LICENSE.txt", "ThirdPartyNotices.txt"].map((name) =>
    path.posix.join("extension", name),
  );
  expect(new Set(Object.keys(archive))).toEqual(new Set([...own, "extension.vsixmanifest", "[Content_Types].xml"]));
  expect(manifest.version).toBe(version);
  expect(languages.map((each: any) => each.id)).toEqual(["yacc", "lex", "jison"]);
  for (const grammar of grammars)
    expect(JSON.parse(read(unpacked, "extension", grammar.path)).scopeName).toBe(grammar.scopeName);
  expect(read(unpacked, "extension.vsixmanifest")).toContain(`Id="tsyacc" Version="${version}"`);
  for (const name of own) expect(read(unpacked, "[Content_Types].xml")).toContain(`Extension="${path.extname(name)}"`);
  expect(read(unpacked, "extension/ThirdPartyNotices.txt")).toContain("vscode-languageclient");
});

/** Records how it was started, and the client's first request. */
const SERVER = `#!${process.execPath}
let input = "";
process.stdin.on("data", (chunk) => {
  const [, length, body] = /(\\d+)\\r\\n\\r\\n(.*)/.exec((input += chunk)) ?? [];
  if (!body || Buffer.byteLength(body) < length) return;
  const { method, params } = JSON.parse(body);
  const record = { command: process.argv.slice(1), cwd: process.cwd(), method, rootUri: params.rootUri };
  require("fs").writeFileSync(process.env.RECORD + ".part", JSON.stringify(record));
  require("fs").renameSync(process.env.RECORD + ".part", process.env.RECORD);
});`;
const BIN = "node_modules/tsyacc/bin/tsyacc.js";

/** Opens two files of `project/app`. Paths are from the folder above the project. */
function open(servers: string[], scene: { setting?: string; trust?: "never" | "later"; folder?: undefined } = {}) {
  const base = fs.realpathSync(
    scratch({
      "project/app/g.y": "%%\ns: gone;",
      "project/app/g.l": "%%\n",
      ...Object.fromEntries(servers.map((name) => [name, SERVER])),
    }),
  );
  for (const name of servers) fs.chmodSync(path.join(base, name), 0o755);
  const [folder, record] = [path.join(base, "project"), path.join(base, "record.json")];
  const files = [
    [`${folder}/app/g.y`, "yacc"],
    [`${folder}/app/g.l`, "lex"],
  ];
  const args = [
    path.join(ROOT, "test/vscode/editor.cjs"),
    path.join(unpacked, "extension"),
    JSON.stringify({ folder, record, files, ...scene }),
  ];
  const warnings = JSON.parse(
    succeed(process.execPath, args, { env: { ...process.env, RECORD: record }, timeout: 30_000 }),
  );
  return { base, folder, warnings, started: fs.existsSync(record) ? JSON.parse(read(record)) : undefined };
}

test.each([
  ["the workspace's own tsyacc", [`project/${BIN}`], {}],
  ["the nearest one", [`project/app/${BIN}`, `project/${BIN}`], {}],
  ["the script that the setting names", ["tools/tsyacc.js", `project/${BIN}`], { setting: "../tools/tsyacc.js" }],
  ["the program that the setting names", ["project/run"], { setting: "run" }],
])("starts %s", (_, servers, scene) => {
  const { base, folder, warnings, started } = open(servers, scene);
  expect(warnings).toEqual([]);
  expect(started).toEqual({
    command: [path.join(base, servers[0]), "lsp", "--stdio"],
    cwd: folder,
    method: "initialize",
    rootUri: pathToFileURL(folder).href,
  });
});

test.each([
  ["is not installed in", [BIN], {}],
  ["which does not exist", [`project/${BIN}`], { setting: "gone.js" }],
  ["in no workspace folder", [`project/${BIN}`], { folder: undefined }],
  ["once you trust this workspace", [`project/${BIN}`], { trust: "never" }],
] as const)("starts nothing, and says once: %s", (words, servers, scene) => {
  expect(open([...servers], scene)).toMatchObject({ warnings: [expect.stringContaining(words)], started: undefined });
});

test("starts when the workspace is trusted", () => {
  expect(open([`project/${BIN}`], { trust: "later" }).started.method).toBe("initialize");
});

test("shows what the real server finds, and stops it", () => {
  const { warnings } = open([], { setting: path.join(ROOT, "bin/tsyacc.js") });
  expect(warnings).toEqual([expect.stringContaining("`gone` is not a token")]);
});
