import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { entryFor, readEntry, writeEntry } from "../../src/build/cache-entries.js";
import { scratch, tsyacc } from "../support/system.js";

const FOLDER = `tsyacc-compile-cache-${process.getuid!()}`;
const isRoot = process.getuid!() === 0;

describe("an entry", () => {
  const DATA = Buffer.from("compiled code");
  const load = (entry: string) => readEntry(entry, (descriptor) => fs.readFileSync(descriptor))?.toString();
  const saved = (source = "a + b") => {
    const entry = entryFor(scratch(), "x.js", Buffer.from(source));
    writeEntry(entry, DATA);
    return entry;
  };

  test("is found by its source's content", () => {
    const [one, other] = [saved("a + b"), saved("a - b")];
    expect([load(one), path.basename(one) === path.basename(other)]).toEqual(["compiled code", false]);
    fs.copyFileSync(one, other);
    expect(load(other)).toBeUndefined();
  });

  test("is refused with any byte changed, or cut anywhere", () => {
    const entry = saved();
    const whole = fs.readFileSync(entry);
    for (let at = 0; at < whole.length; at++) {
      for (const damaged of [whole.subarray(0, at), whole.map((byte, index) => (index === at ? byte ^ 1 : byte))]) {
        fs.writeFileSync(entry, damaged);
        expect(load(entry)).toBeUndefined();
      }
    }
  });

  test("is refused if others may write to it, or it is a link", () => {
    const [open, linked] = [saved(), saved()];
    fs.chmodSync(open, 0o666);
    fs.renameSync(linked, `${linked}.real`);
    fs.symlinkSync(`${linked}.real`, linked);
    expect([load(open), load(linked)]).toEqual([undefined, undefined]);
  });

  (isRoot ? test : test.skip)("is refused if it is another user's (needs root)", () => {
    const entry = saved();
    fs.chownSync(entry, 65534, 65534);
    expect(load(entry)).toBeUndefined();
  });
});

describe("the command line", () => {
  function generateWith(TMPDIR: string): void {
    const env = { ...process.env, TMPDIR, NODE_DISABLE_COMPILE_CACHE: undefined, NODE_COMPILE_CACHE: undefined };
    const { status, stderr } = tsyacc(["-"], { env, input: "%%\ns: 'a';" });
    expect([status, stderr]).toEqual([0, ""]);
  }

  test("keeps one private cache, uses it, and mends it", () => {
    const temporary = scratch();
    const folder = path.join(temporary, FOLDER);
    generateWith(temporary);
    expect([fs.readdirSync(temporary), fs.statSync(folder).mode & 0o777]).toEqual([[FOLDER], 0o700]);
    const entries = fs.readdirSync(folder).map((name) => path.join(folder, name));
    for (const entry of entries) fs.utimesSync(entry, 0, 0);
    const [damaged] = entries.filter((entry) => entry.includes("typescript.js"));
    const bytes = fs.readFileSync(damaged);
    fs.writeFileSync(damaged, bytes.fill(0, bytes.length >> 1));
    fs.utimesSync(damaged, 0, 0);
    generateWith(temporary);
    expect([entries.length, entries.filter((entry) => fs.statSync(entry).mtimeMs > 0)]).toEqual([4, [damaged]]);
  });

  test("works without a folder that is open to others, or is theirs", () => {
    const temporary = scratch();
    const folder = path.join(temporary, FOLDER);
    fs.mkdirSync(folder, { mode: 0o700 });
    if (isRoot) fs.chownSync(folder, 65534, 65534);
    else fs.chmodSync(folder, 0o777);
    generateWith(temporary);
    expect(fs.readdirSync(temporary, { recursive: true })).toEqual([FOLDER]);
  });

  test("works with no temporary folder", () => generateWith("/dev/null/none"));
});
