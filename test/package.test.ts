import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "@jest/globals";
import { read, ROOT, scratch, succeed } from "./support/system.js";

// Under `npm test` or a git hook, these variables would point npm and git back at this checkout.
const POINTS_HERE = /^(npm_(package|lifecycle)_|npm_config_local_prefix$|GIT_(DIR|WORK_TREE|INDEX_FILE)$)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !POINTS_HERE.test(name))),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};
const shell = (cwd: string, command: string, ...args: string[]) =>
  succeed("bash", ["-c", command, "bash", ...args], { cwd, env, timeout: 280_000 });
const INSTALL_TIME = 300_000;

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

test(
  "installed from npm pack, it writes a parser that runs without it",
  () => {
    const tarball = shell(clone, "npm pack --silent --ignore-scripts").trim().split("\n").at(-1)!;
    expectStandaloneParser(path.join(clone, tarball));
  },
  INSTALL_TIME,
);

test(
  "installed from a git URL, it writes a parser that runs without it",
  () => expectStandaloneParser(`git+${pathToFileURL(repository)}`),
  INSTALL_TIME,
);
