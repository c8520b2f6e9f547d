// node contender.mjs MODULE INPUT [REPEATS]: times one parser in a process of its own, and prints the figures as JSON.
import console from "node:console";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { performance } from "node:perf_hooks";
import process from "node:process";
import { pathToFileURL } from "node:url";

const [module, input, repeats = "1"] = process.argv.slice(2);
const text = fs.readFileSync(input, "utf8");

const loading = performance.now();
const { parse, prepare = (same) => same } = await import(pathToFileURL(module));
const load = performance.now() - loading;
const prepared = prepare(text);

let result;
function timeOnce() {
  const start = performance.now();
  for (let count = Number(repeats); count > 0; count--) result = parse(prepared);
  return performance.now() - start;
}

const cold = timeOnce();
const times = [];
for (const end = performance.now() + 600; times.length < 2 || performance.now() < end;) times.push(timeOnce());
// The mean, since a median would leave out the parses that pay for a collection.
const later = times.slice(times.length >> 1);
const warm = later.reduce((sum, time) => sum + time) / later.length;
// Each tool has its own kind of location, so only its presence is compared.
const json = JSON.stringify(result ?? null, (key, value) => (key === "at" ? typeof value : value));
console.log(JSON.stringify({ load, cold, warm, result: createHash("sha1").update(json).digest("hex") }));
