import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, expect } from "@jest/globals";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { findTool, scratch } from "./system.js";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let browser: Promise<Browser> | undefined;
const pages: Page[] = [];
const faults: string[] = [];

afterEach(async () => {
  await Promise.all(pages.splice(0).map((page) => page.close()));
  expect(faults.splice(0)).toEqual([]);
});
afterAll(async () => (await browser)?.close());

/** Opens `html` from a file in Chromium. An error, a dialog or a request for anything else fails the test. */
export async function openPage(html: string, options: BrowserContextOptions = {}): Promise<Page> {
  browser ??= chromium.launch({ executablePath: findTool("chromium"), args: FLAGS });
  const url = pathToFileURL(path.join(scratch({ "page.html": html }), "page.html")).href;
  const page = await (await browser).newPage({ offline: true, ...options });
  pages.push(page);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(`request for ${request.url()}`));
  page.on("dialog", (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  await page.goto(url);
  return page;
}

/** Waits until the page has shown the view at `hash`. */
export async function shown(page: Page, hash: string): Promise<void> {
  await page.waitForSelector(`main[data-route="${hash}"]`, { state: "attached" });
}

export async function visit(page: Page, hash: string): Promise<void> {
  await page.evaluate(`location.hash = ${JSON.stringify(hash)}`);
  await shown(page, hash);
}
