import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "@jest/globals";
import { INSTALL_TIME, shell } from "./plugins/install.js";
import { read, ROOT, scratch } from "./support/system.js";

/** A git repository of the working tree's files. It has no build, and building there leaves ours alone. */
const repository = scratch();
const clone = scratch();
let readmeOutput: string;

beforeAll(() => {
  for (const name of shell(ROOT, "git ls-files -z --cached --others --exclude-standard").split("\0")) {
    if (name && fs.existsSync(path.join(ROOT, name))) fs.cpSync(path.join(ROOT, name), path.join(repository, name));
  }
  const settings = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false";
  shell(repository, `git init -q && git add . && git ${settings} commit -qm snapshot`);
  shell(clone, 'git clone -q "$1" .', repository);
  readmeOutput = shell(clone, /^npm install && npm run .*calc.*$/m.exec(read(ROOT, "README.md"))![0]);
}, INSTALL_TIME);

function expectStandaloneParser(specifier: string) {
  const project = scratch({ "package.json": '{ "type": "module" }' });
  for (const name of ["calc.y", "calc.l", "main.ts"])
    fs.copyFileSync(path.join(ROOT, "examples/calc", name), path.join(project, name));
  shell(project, 'npm install --save-dev "$1"', specifier);
  // With --no, a missing command is an error rather than a download.
  shell(project, "npx --no -- tsyacc calc.y --lexer calc.l -o calc.parser.ts");
  const script = 'import { generate } from "tsyacc"; console.log(typeof generate("%% s: %empty;").code);';
  expect(shell(project, 'node --input-type=module -e "$1"', script)).toBe("string\n");

  shell(project, "npm uninstall tsyacc");
  for (const name of ["tsyacc", "ts-morph"])
    expect(fs.existsSync(path.join(project, "node_modules", name))).toBe(false);
  expect(shell(project, '"$1" main.ts "1 + 2 * 3"', path.join(ROOT, "node_modules/.bin/tsx"))).toBe("7\n");
}

test("the README's command evaluates an expression on a fresh clone", () => {
  expect(readmeOutput).toMatch(/\n7\n$/);
});

// npm packs what it takes from git. plugins/installed.test.ts installs from a tarball.
test(
  "installed from a git URL, it writes a parser that runs without it",
  () => expectStandaloneParser(`git+${pathToFileURL(repository)}`),
  INSTALL_TIME,
);
