/** Runs the examples of every page and checks its links. docs/architecture.md describes the convention. */
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { read, ROOT, run, scratch } from "./support/system.js";

const FENCE = /^(`{3,})(.*)\n([^]*?)^\1$/gm;

const NPX = `npx() {
  case $1 in
    tsyacc) "$NODE" node_modules/tsyacc/bin/tsyacc.js "\${@:2}" ;;
    tsx) "$NODE" --import=tsx "\${@:2}" ;;
    tsc) "$NODE" node_modules/typescript/bin/tsc "\${@:2}" ;;
    *) echo "the docs test does not know npx $1"; return 127 ;;
  esac
}`;

function pagesUnder(folder: string): string[] {
  return fs
    .readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md") && !name.includes("node_modules"))
    .map((name) => path.join(folder, name));
}

/** A project that has the examples, and this checkout installed. */
function newProject(): string {
  const project = scratch({ "package.json": '{ "type": "module" }' });
  const modules = path.join(project, "node_modules");
  fs.mkdirSync(modules);
  fs.symlinkSync(ROOT, path.join(modules, "tsyacc"));
  for (const name of ["tsx", "moo", "typescript", "@types"])
    fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(modules, name));
  fs.cpSync(path.join(ROOT, "examples"), path.join(project, "examples"), {
    recursive: true,
    filter: (file) => !/\.(parser|lexer)\.ts$/.test(file),
  });
  return project;
}

/** What a terminal shows for the commands of a `console` block. */
function replay(block: string, cwd: string): string {
  const env = { ...process.env, NODE: process.execPath, FORCE_COLOR: undefined, NO_COLOR: "1" };
  let transcript = "";
  let lastStatus: number | null = 0;
  for (const [line, command] of block.matchAll(/^\$ (.*)\n/gm)) {
    const { status, stdout } = run("bash", ["-c", `exec 2>&1; ${NPX}; (exit ${lastStatus}); ${command}`], { cwd, env });
    transcript += line + stdout;
    lastStatus = status;
  }
  return transcript;
}

const proseOf = (file: string) => read(file).replace(FENCE, "");
const trimLines = (text: string) => text.replace(/ +$/gm, "");

function isBroken(link: string, page: string): boolean {
  const [name, anchor] = link.split("#");
  const file = name ? path.resolve(path.dirname(page), name) : page;
  if (!fs.existsSync(file)) return true;
  if (!anchor || !file.endsWith(".md")) return false;
  const slug = (title: string) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  return ![...proseOf(file).matchAll(/^#+ (.*)/gm)].some(([, title]) => slug(title) === anchor);
}

describe.each(["README.md", ...pagesUnder("docs"), ...pagesUnder("examples")])("%s", (page) => {
  const file = path.join(ROOT, page);
  const blocks = [...read(file).matchAll(FENCE)].map(([, , info, body]) => ({ info, body }));

  test("has no broken link", () => {
    const prose = proseOf(file).replace(/`[^`\n]*`/g, "");
    const links = [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => link);
    expect(links.filter((link) => isBroken(link, file))).toEqual([]);
  });

  if (!blocks.some(({ info }) => info === "console")) return;
  test("shows what its commands print", () => {
    const project = newProject();
    let [shown, printed] = ["", ""];
    for (const { info, body } of blocks) {
      const name = /\bfile=(\S+)/.exec(info)?.[1];
      if (name) {
        fs.mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
        fs.writeFileSync(path.join(project, name), body);
      } else if (info === "console") {
        shown += body;
        printed += replay(body, project);
      }
    }
    expect(trimLines(printed)).toBe(trimLines(shown));
  });
});

test("the README links to every page of the docs", () => {
  expect(pagesUnder("docs").filter((page) => !read(ROOT, "README.md").includes(`](${page})`))).toEqual([]);
});
