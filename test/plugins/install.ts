import fs from "node:fs";
import path from "node:path";
import { read, ROOT, scratch, succeed } from "../support/system.js";

export const INSTALL_TIME = 300_000;

// Under `npm test`, `make` or a git hook, these variables would point npm, make and git back at this checkout.
const POINTS_HERE = /^(npm_(package|lifecycle)_|npm_config_local_prefix$|MAKE|GIT_(DIR|WORK_TREE|INDEX_FILE)$)/;
export const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !POINTS_HERE.test(name))),
  // `npm run -s` hands its silence down, which would hide what a user sees, errors included.
  npm_config_loglevel: undefined,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  // A missing command is then an error rather than a download.
  npm_config_yes: "false",
  FORCE_COLOR: undefined,
  NO_COLOR: "1",
};

const WITH_CERTIFICATES = 'npm() { NODE_EXTRA_CA_CERTS=$CERTIFICATES command npm "$@"; }';

export const shell = (cwd: string, command: string, ...args: string[]) =>
  succeed("bash", ["-c", `${WITH_CERTIFICATES}\n${command}`, "bash", ...args], { cwd, env, timeout: 280_000 });

/** A project with `packages` and the packed build. Packing a copy without scripts keeps npm from building again. */
export function installPacked(packages: string[]): string {
  const manifest = { ...JSON.parse(read(ROOT, "package.json")), scripts: {} };
  const copy = scratch({ "package.json": JSON.stringify(manifest) });
  for (const name of manifest.files) fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  const tarball = path.join(copy, shell(copy, "npm pack --silent").trim());
  const project = scratch({ "package.json": '{ "type": "module" }' });
  shell(project, 'npm install --save-dev "$@"', tarball, ...packages);
  return project;
}
