import { createHash } from "node:crypto";
import { expect, test } from "@jest/globals";
import { openPage } from "../support/browser.js";
import { describeWith, read, ROOT, scratch, tsyacc } from "../support/system.js";

// One inline script holds the module and its use, so it calls `parse` by its inner name.
const USE = `
const values = [];
yyparseSource("x = 2; 1 +; max(x, 3) ^ 2", new Map(), (value) => values.push(value), { onError: (error) => values.push(error.token) });
document.title = values.join(" ");`;

describeWith("chromium")("under a Content-Security-Policy that forbids eval", () => {
  test("a parser with a scanner runs and recovers", async () => {
    const folder = scratch();
    const args = ["examples/calc/calc.y", "--lexer", "examples/calc/calc.l", "-o", `${folder}/calc.mjs`];
    expect(tsyacc(args, { cwd: ROOT }).status).toBe(0);
    const probe = 'try { eval("1"); } catch (error) { document.title += ` ${error.name}`; }';
    const script = read(folder, "calc.mjs") + USE + probe;
    const policy = `default-src 'none'; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`;
    const page = await openPage(
      `<!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}"><script type="module">${script}</script>`,
    );
    expect(await page.title()).toBe("2 ; 9 EvalError");
  });
});
