import { expect, test } from "@jest/globals";
import fc from "fast-check";
import type { Page } from "playwright-core";
import { readTokenWords } from "../../src/cli/token-words.js";
import { explain } from "../../src/explain/methods/explain.js";
import { explanationPage } from "../../src/explain/page/html.js";
import { loadForExplaining } from "../../src/explain/methods/load.js";
import { METHODS, type Method } from "../../src/explain/methods/model.js";
import { layOut } from "../../src/explain/page/layout.js";
import { Diagnostics } from "../../src/source/diagnostics.js";
import { openPage, shown, visit } from "../support/browser.js";
import { describeWith } from "../support/system.js";
import { MARKUP_NAMES } from "./samples.js";

const EXPRESSIONS = "%token id\n%%\nE: E '+' T | T; T: T '*' F | F; F: '(' E ')' | id;";
const FACTORED = "%token int\n%%\nE: T X; X: '+' E | %empty; T: int Y | '(' E ')'; Y: '*' T | %empty;";

function pageOf(text: string, method?: Method, words?: string, fileName = "g.y") {
  const { grammar } = loadForExplaining(fileName, text, {}, new Diagnostics())!;
  const tokens = words === undefined ? undefined : readTokenWords(grammar, words);
  return explanationPage(explain(grammar, { method, tokens }));
}

const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
const routesOf = async (page: Page) =>
  Promise.all((await page.locator("nav a").all()).map(async (link) => (await link.getAttribute("href"))!));

test("a layout keeps boxes apart, and leads each arrow between its two boxes and past the others", () => {
  const size = 8;
  const node = fc.nat(size - 1);
  const extra = fc.uniqueArray(fc.tuple(node, node), { selector: String, maxLength: 25, size: "max" });
  const property = fc.property(extra, (pairs) => {
    const boxes = Array.from({ length: size }, (_, index) => ({
      width: 80 + 10 * index,
      height: 46 + 18 * (index % 3),
    }));
    const tree = boxes.slice(1).map((_, index) => [index >> 1, index + 1]);
    const ends = [...tree, ...pairs.filter((pair) => !tree.map(String).includes(String(pair)))];
    const { nodes, edges } = layOut(
      boxes,
      ends.map(([from, to]) => ({ from, to, label: { width: 12, height: 20 } })),
    );
    const gap = (a: any, b: any) =>
      Math.max(
        Math.abs(a.x - b.x) - (a.width + (b.width ?? 0)) / 2,
        Math.abs(a.y - b.y) - (a.height + (b.height ?? 0)) / 2,
      );
    nodes.forEach((a, index) => nodes.slice(0, index).forEach((b) => expect(gap(a, b)).toBeGreaterThan(0)));
    ends.forEach(([from, to], index) => {
      expect(Math.abs(gap(nodes[from], edges[index].points[0]))).toBeLessThanOrEqual(1);
      expect(Math.abs(gap(nodes[to], edges[index].points.at(-1)))).toBeLessThanOrEqual(1);
      const { points } = edges[index];
      const middles = points.slice(1).map(({ x, y }, at) => ({ x: (x + points[at].x) / 2, y: (y + points[at].y) / 2 }));
      expect(Math.min(...middles.flatMap((point) => nodes.map((box) => gap(box, point))))).toBeGreaterThan(0);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

describeWith("chromium")("the explain page", () => {
  test("shows verdicts and sets when there is no method", async () => {
    const page = await openPage(pageOf(EXPRESSIONS));
    expect(await texts(page, ".verdicts .badge")).toEqual(["no", "yes", "yes", "yes", "no", "no", "yes"]);
    expect(await texts(page, ".listing tbody tr:first-child td")).toEqual(["E", "no", "( id", "+ ) $"]);
  });

  test("moves by button, key, slider and row, and stops at both ends", async () => {
    const page = await openPage(pageOf(EXPRESSIONS, "slr", "id + id * id"));
    const moves: [() => Promise<unknown>, number][] = [
      [() => page.keyboard.press("ArrowLeft"), 1],
      [() => page.getByLabel("Next step").click(), 2],
      [() => page.keyboard.press("ArrowRight"), 3],
      [() => page.getByLabel("Previous step").click(), 2],
      [() => page.keyboard.press("End"), 14],
      [() => page.keyboard.press("ArrowRight"), 14],
      [() => page.getByRole("slider").fill("7"), 7],
      [() => page.getByRole("slider").press("ArrowLeft"), 6],
      [() => page.locator(".steps tbody tr").nth(9).click(), 10],
    ];
    for (const [move, step] of moves) {
      await move();
      expect(await page.textContent(".counter")).toBe(`Step ${step} of 14`);
      expect(await page.textContent(".steps .current td")).toBe(`${step}`);
    }
    await page.waitForURL(/#trace\/10$/);
    await page.reload();
    expect(await page.textContent(".counter")).toBe("Step 10 of 14");
  });

  test("does not put a step's address over one that the reader has just gone to", async () => {
    const page = await openPage(pageOf(EXPRESSIONS, "slr", "id + id"));
    await visit(page, "#trace/2");
    // The step's timer is made to run between the change of address and its event.
    await page.evaluate(`window.setTimeout = (run) => void (window.late = run);
      document.querySelector('[aria-label="Next step"]').click();
      location.hash = "#table";
      late();`);
    await shown(page, "#table");
    expect(page.url()).toMatch(/#table$/);
  });

  test("marks the state, the cells and the handle of a reduction", async () => {
    const page = await openPage(pageOf(EXPRESSIONS, "slr", "id + id * id"));
    await visit(page, "#trace/12");
    expect(await texts(page, ".stack .chip")).toEqual(["0", "E1", "+6", "T9", "*7", "F10"]);
    expect(await texts(page, ".stack .handle")).toEqual(["T9", "*7", "F10"]);
    expect(await texts(page, ".input .chip")).toEqual(["$"]);
    expect(await page.textContent(".action")).toContain("T → T * F");
    expect(await texts(page, ".grid :is(.next, .used)")).toEqual(["9", "r3"]);
    expect(await texts(page, ".node.current .heading")).toEqual(["State 10"]);
    expect(await texts(page, ".edge.taken")).toEqual(["T"]);
    expect(await texts(page, ".forest-panel .handle")).toEqual(["T", "*", "F"]);
    expect(await page.locator(".forest-panel .node").count()).toBe(11);

    await page.keyboard.press("Home");
    expect(await texts(page, ".grid :is(.next, .used)")).toEqual(["s5"]);
    expect(await page.locator(".forest-panel .node, .handle").count()).toBe(0);
  });

  test("draws every state and transition, and marks conflicts", async () => {
    const page = await openPage(pageOf(EXPRESSIONS, "lr0"));
    await visit(page, "#table");
    expect(await texts(page, ".grid .conflict")).toEqual(["s7/r2", "s7/r1"]);
    await visit(page, "#automaton");
    expect(await page.locator(".node").count()).toBe(12);
    expect(await page.locator(".edge").count()).toBe(22);
    expect(await texts(page, ".node.conflict .heading")).toEqual(["State 2", "State 9"]);
    await page.locator(".node.conflict").first().click();
    await shown(page, "#state/2");
    expect(await texts(page, ".items div")).toEqual(["E → T •", "T → T • * F"]);
  });

  test("marks the prediction of an LL(1) step, and shows the tree and the derivation", async () => {
    const page = await openPage(pageOf(FACTORED, "ll1", "int * int"));
    await visit(page, "#trace/6");
    expect(await texts(page, ".grid .used")).toEqual(["T → int Y"]);
    expect(await texts(page, ".forest-panel :is(.handle, .predicted)")).toEqual(["T", "X"]);
    await visit(page, "#tree");
    expect(await texts(page, ".node:is(.token, .plain)")).toEqual(["int", "*", "int", "ε", "ε"]);
    expect(await page.textContent("main")).toMatch(/leftmost derivation/i);
  });

  test("marks the relation and the prime phrase of an operator-precedence step", async () => {
    const page = await openPage(pageOf(EXPRESSIONS, "op", "id + id * id"));
    await visit(page, "#trace/9");
    expect(await texts(page, ".grid .current :is(th, .used)")).toEqual(["*", ">"]);
    expect(await texts(page, ".stack .handle")).toEqual(["F", "*", "F"]);
  });

  test("says why a trace fails or cannot start", async () => {
    const refused = await openPage(pageOf(EXPRESSIONS, "lalr", "id + )"));
    await refused.keyboard.press("End");
    expect(await refused.textContent(".outcome")).toContain("Syntax error");
    expect(await texts(refused, ".grid .used")).toEqual([""]);
    const recursive = await openPage(pageOf(EXPRESSIONS, "rd", "id"));
    expect(await recursive.textContent(".outcome")).toContain("E → E");
  });

  test("follows a long trace through a large automaton, one neighbourhood at a time", async () => {
    const words = Array.from({ length: 150 }, (_, index) => `t${index}`).join(" ");
    const page = await openPage(pageOf(`%token ${words}\n%%\ns: ${words};`, "lalr", words));
    await page.getByRole("slider").fill("130");
    expect(await texts(page, ".automaton-panel .heading")).toEqual(["State 130", "State 129", "State 131"]);
    expect(await texts(page, ".grid .used")).toEqual(["s131"]);
    expect(await page.textContent(".steps .current td")).toBe("130");
  });

  test.each(METHODS)("keeps names as text, and fits a narrow dark window, for %s", async (method) => {
    const grammar = `%token constructor\n%%\n__proto__: ${MARKUP_NAMES.join(" ")} toString; toString: constructor;`;
    const html = pageOf(grammar, method, `${MARKUP_NAMES.join(" ")} constructor`, "</title><img src=x>.y");
    const page = await openPage(html, { viewport: { width: 360, height: 640 }, colorScheme: "dark" });
    await page.keyboard.press("End");
    expect(await page.getAttribute(".action", "class")).toContain("accept");
    for (const route of await routesOf(page)) {
      await visit(page, route);
      expect(await page.textContent("main")).toContain("</script>");
      expect(await page.locator("img, main script").count()).toBe(0);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    }
  });
});
