import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { performance } from "node:perf_hooks";
import process from "node:process";

export const HERE = import.meta.dirname;
export const ROOT = path.resolve(HERE, "../..");
export const BUILD = path.join(HERE, "build");
export const TSYACC = [process.execPath, path.join(ROOT, "bin/tsyacc.js")];

// Reading certificates can double the time that Node takes to start, which would flatter every ratio to that time.
delete process.env.NODE_EXTRA_CA_CERTS;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function run([command, ...args], options = {}) {
  const result = spawnSync(command, args, { cwd: BUILD, encoding: "utf8", maxBuffer: 1 << 28, ...options });
  if (result.status !== 0) throw new Error(`${command} ${args.join(" ")}: ${result.error?.message ?? result.stderr}`);
  return result;
}

export function hasTool(name) {
  return spawnSync(name, ["--version"]).status === 0;
}

/** The least milliseconds of each command. They take turns, and other work on the machine can only add time. */
export function timeProcesses(commands, rounds) {
  const times = commands.map(() => []);
  for (let round = -1; round < rounds; round++) {
    commands.forEach(([command, options], index) => {
      const start = performance.now();
      run(command, options);
      if (round >= 0) times[index].push(performance.now() - start);
    });
  }
  return times.map((each) => Math.min(...each));
}

export function peakMegabytes([node, ...args]) {
  const probe = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
  return Number(/peak (\d+)/.exec(run([node, "--import", probe, ...args]).stderr)[1]) / 1024;
}

export function readBuilt(name) {
  return fs.readFileSync(path.join(BUILD, name), "utf8");
}

export function writeBuilt(name, content) {
  fs.writeFileSync(path.join(BUILD, name), content);
  return name;
}

/** Runs each module on the input in its own process, in turns, and gives by name the figures of its best process. */
export function race(modules, input, { repeats = 1, sameResult = true } = {}) {
  const entries = Object.entries(modules);
  const runs = entries.map(() => []);
  for (let round = 0; round < Number(process.env.BENCH_ROUNDS ?? 3); round++) {
    entries.forEach(([name, module], index) => {
      const file = typeof input === "string" ? input : input[name];
      runs[index].push(
        JSON.parse(run([process.execPath, path.join(HERE, "contender.mjs"), module, file, String(repeats)]).stdout),
      );
    });
  }
  const odd = runs.findIndex(([{ result }]) => result !== runs[0][0].result);
  if (sameResult && odd >= 0) throw new Error(`${entries[odd][0]} and ${entries[0][0]} give different results`);
  const figures = (all) =>
    Object.fromEntries(["load", "cold", "warm"].map((key) => [key, Math.min(...all.map((each) => each[key]))]));
  return Object.fromEntries(entries.map(([name], index) => [name, figures(runs[index])]));
}
