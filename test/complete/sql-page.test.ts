import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { buildSync } from "esbuild";
import type { Page } from "playwright-core";
import { openPage } from "../support/browser.js";
import { codeOf } from "../support/parsers.js";
import { describeWith, read, ROOT, scratch } from "../support/system.js";

const EXAMPLE = path.join(ROOT, "examples/sql");

function bundledPage(): string {
  const folder = scratch({
    "main.ts": read(EXAMPLE, "main.ts"),
    "suggest.ts": read(EXAMPLE, "suggest.ts"),
    "sql.parser.ts": codeOf(read(EXAMPLE, "sql.y"), { lexer: { text: read(EXAMPLE, "sql.l") }, warnings: ["all"] }),
  });
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"));
  const [{ text }] = buildSync({ entryPoints: [path.join(folder, "main.ts")], bundle: true, write: false }).outputFiles;
  return read(EXAMPLE, "index.html").replace('<script src="dist/main.js">', () => `<script>${text}`);
}

/** Puts a text in the editor, with the cursor at its `|`. */
async function write(page: Page, marked: string): Promise<void> {
  await page.keyboard.press("Escape");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(marked.replace("|", ""));
  for (let left = marked.split("|")[1].length; left > 0; left--) await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Escape");
  await page.waitForSelector(".cm-tooltip-autocomplete", { state: "detached" });
}

async function listed(page: Page): Promise<string> {
  await page.waitForSelector(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
  return (await page.locator(".cm-completionLabel").allTextContents()).join(" ");
}

describeWith("chromium")("the SQL example", () => {
  let html: string;
  beforeAll(() => void (html = bundledPage()));

  test("lists keywords, tables and columns where each can come", async () => {
    const page = await openPage(html);
    expect(await page.textContent("#status")).toBe("No syntax errors.");
    for (const [text, labels] of [
      ["|", "DELETE INSERT SELECT UPDATE"],
      ["select * from |", "customers orders products"],
      ["select from where; delete from pr|", "products"],
      ["select * from orders order |", "BY"],
      ["select | from products", "id price title products COUNT DISTINCT MAX MIN NOT NULL SUM"],
      ["update customers set |", "city country id name"],
    ]) {
      await write(page, text);
      await page.keyboard.press("Control+Space");
      expect([text, await listed(page)]).toEqual([text, labels]);
    }
  });

  test("opens after a dot, and replaces the whole word", async () => {
    const page = await openPage(html);
    await write(page, "select p| from orders o join products p on 1");
    await page.keyboard.type(".");
    expect(await listed(page)).toBe("id price title");
    await write(page, "select * from cu|xx c");
    await page.keyboard.press("Control+Space");
    await page.click(".cm-completionLabel");
    expect(await page.textContent(".cm-content")).toBe("select * from customers c");
  });
});
