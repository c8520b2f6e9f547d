// Each grammar in diagnostics/ has beside it what tsyacc prints for it. UPDATE=1 writes those files anew.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { diagnose } from "../support/parsers.js";
import { read, ROOT } from "../support/system.js";

const folder = path.join(ROOT, "test/cases/diagnostics");

test.each(fs.readdirSync(folder).filter((name) => !name.endsWith(".txt")))("%s", (name) => {
  const printed = diagnose(read(folder, name), { fileName: name });
  const expected = path.join(folder, `${name}.txt`);
  if (process.env.UPDATE) fs.writeFileSync(expected, printed);
  expect(printed).not.toBe("");
  expect(printed).toBe(read(expected));
});
