import { expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import { openPage, shown, visit } from "../support/browser.js";
import { describeWith } from "../support/system.js";
import { DANGLING_ELSE, MARKUP_GRAMMAR, MARKUP_NAMES, reportsOf } from "./samples.js";

const open = (grammar: string, fileName = "g.y") => openPage(reportsOf(grammar, { html: true }, { fileName }).html!);
const cardOf = (page: Page, title: string) => page.locator(".card", { has: page.locator("h2", { hasText: title }) });
const rowsOf = async (page: Page, title: string) =>
  (await cardOf(page, title).locator("tr").allInnerTexts()).map((row) => row.replace(/\s+/g, " "));

describeWith("chromium")("the HTML report", () => {
  test("opens on the conflicts, with advice and both derivations", async () => {
    const page = await open(DANGLING_ELSE);
    expect(await page.textContent("h1")).toBe("Conflicts");
    expect(await page.textContent(".advice")).toMatch(/else/i);
    expect(await page.locator("figure h3").allTextContents()).toEqual(["Shift by rule 2", "Reduce by rule 1"]);
    for (const sentence of await page.locator("figcaption code").allTextContents())
      expect(sentence).toContain("stmt • ELSE");
    await page.locator("figure .node.marked").last().click();
    await shown(page, "#rule/1");
    expect(await page.textContent("main")).toContain("Line 5 of g.y.");
  });

  test("opens on the rules where there is no conflict", async () => {
    const page = await open("%%\nlist: %empty | list 'x';");
    expect(await rowsOf(page, "Rules")).toEqual([
      "rule 0 $accept: list $end",
      "rule 1 list: ε",
      "rule 2 list: list 'x'",
    ]);
  });

  test("shows the transitions and settled conflicts of the text report in every state", async () => {
    const page = await open(DANGLING_ELSE);
    const states = reportsOf(DANGLING_ELSE, { text: ["solved"] })
      .text!.split(/^State \d+$/m)
      .slice(1);
    expect(await page.textContent("nav a[href='#states'] .count")).toBe(`${states.length}`);
    for (const [number, text] of states.entries()) {
      await visit(page, `#state/${number}`);
      const found = (pattern: RegExp) =>
        [...text.matchAll(pattern)].map((match) => match.slice(1).join(" ").replace("an error", "error"));
      expect(await rowsOf(page, "Shifts")).toEqual(found(/(\S+) +shift, and go to (.*)/g));
      expect(await rowsOf(page, "Gotos")).toEqual(found(/(\S+) {2,}go to (.*)/g));
      expect(await rowsOf(page, "Settled")).toEqual(found(/between (rule \d+) and token (\S+) resolved as (.*)\./g));
    }
  });

  test("follows links in the neighbourhood, and goes back", async () => {
    const page = await open(DANGLING_ELSE);
    await visit(page, "#state/0");
    await page.locator(".drawing a", { hasText: /State 1$/ }).click();
    await shown(page, "#state/1");
    expect(await page.textContent("main > p")).toBe("Shortest way here: IF •");
    await page.click("summary");
    await cardOf(page, "Items").getByText("rule 6").waitFor();
    await page.goBack();
    await shown(page, "#state/0");
    expect(await page.textContent("h1")).toBe("State 0");
  });

  test("searches by name and number, in one step of the history", async () => {
    const page = await open(DANGLING_ELSE);
    await page.keyboard.type("/num");
    await shown(page, "#search/num");
    expect(await rowsOf(page, "Symbols")).toEqual(['"number" token 260, NUM']);
    await page.fill("input", "state 3");
    await shown(page, "#search/state%203");
    expect(await rowsOf(page, "States")).toEqual([expect.stringMatching(/^state 3 /)]);
    await page.goBack();
    await shown(page, "");
  });

  test("says so when an address names nothing", async () => {
    const page = await open(DANGLING_ELSE);
    for (const hash of ["#state/999", "#rule/-1", "#symbol/%", "#constructor"]) {
      await visit(page, hash);
      expect(await page.textContent("h1")).toBe("Nothing has this address");
    }
  });

  test("keeps names as text in every view", async () => {
    const fileName = "<img src=x onerror=alert(1)>.y";
    const page = await open(MARKUP_GRAMMAR, fileName);
    expect(await page.title()).toContain(fileName);
    for (const hash of ["#conflicts", "#rules", "#symbols", "#states", "#state/2", "#symbol/12", "#search/%22"]) {
      await visit(page, hash);
      const text = await page.textContent("main");
      for (const name of MARKUP_NAMES) expect(text).toContain(name);
      expect(await page.locator("img, main script").count()).toBe(0);
    }
  });

  test("shows a long list a batch at a time, and caps a neighbourhood", async () => {
    const page = await open(`%%\ns: ${Array.from({ length: 499 }, (_, index) => `"t${index}"`).join(" | ")};`);
    expect(await page.locator("tr").count()).toBe(200);
    await page.getByText("Show more (300 left)").click();
    expect(await page.locator("tr").count()).toBe(500);
    await visit(page, "#state/0");
    expect(await page.locator(".drawing .node").count()).toBe(13);
    expect(await page.textContent(".drawing .plain")).toBe("489 more");
  });

  test("follows the reader's colour scheme", async () => {
    const page = await open(DANGLING_ELSE);
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.toBe(light);
  });
});
