/** An explanation as text, Markdown or JSON. */
import { displayWidth, padEnd, printable } from "../../source/width.js";
import type { Row } from "./blocks.js";
import type { Block, Explanation } from "../methods/model.js";
import { sectionsOf, titleOf } from "./sections.js";

/** The head, a rule and the rows, with every column padded to one width. */
function align(head: Row, rows: readonly Row[], least: number): Row[] {
  const widths = head.map((_, at) =>
    [head, ...rows].reduce((most, row) => Math.max(most, displayWidth(row[at])), least),
  );
  const pad = (row: Row): Row => row.map((cell, at) => padEnd(cell, widths[at]));
  return [pad(head), widths.map((width) => "-".repeat(width)), ...rows.map(pad)];
}

function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

function blockText(block: Block): string {
  if (block.kind !== "table") return printableLines(block.text);
  const rows = block.rows.map((row) => row.map(printable));
  return align(block.head.map(printable), rows, 1)
    .map((row) => row.join("  ").trimEnd())
    .join("\n");
}

export function explanationText(explanation: Explanation): string {
  const parts = sectionsOf(explanation).flatMap(({ heading, blocks }) => [`== ${heading}`, ...blocks.map(blockText)]);
  return `${[printable(titleOf(explanation)), ...parts].join("\n\n")}\n`;
}

function escapeMarkdown(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>&|~$#]/g, "\\$&");
}

function blockMarkdown(block: Block): string {
  if (block.kind === "paragraph") return escapeMarkdown(block.text);
  if (block.kind === "preformatted") {
    const fence = "`".repeat((block.text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
    return `${fence}${block.language ?? "text"}\n${printableLines(block.text)}\n${fence}`;
  }
  const rows = block.rows.map((row) => row.map(escapeMarkdown));
  for (const [row, column] of block.marked ?? []) rows[row][column] = `**${rows[row][column]}**`;
  return align(block.head.map(escapeMarkdown), rows, 3)
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}

export function explanationMarkdown(explanation: Explanation): string {
  const parts = sectionsOf(explanation).flatMap(({ heading, blocks }) => [
    `## ${heading}`,
    ...blocks.map(blockMarkdown),
  ]);
  return `${[`# ${escapeMarkdown(titleOf(explanation))}`, ...parts].join("\n\n")}\n`;
}

/** Rules, states, steps and their like get a line each. */
const JSON_LEVELS_SPREAD = 3;

function jsonOf(value: unknown, level: number): string {
  const isNested = (each: unknown): each is object => typeof each === "object" && each !== null;
  if (level === JSON_LEVELS_SPREAD || !isNested(value) || !Object.values(value).some(isNested))
    return JSON.stringify(value);
  const isList = Array.isArray(value);
  const indent = "  ".repeat(level);
  const entries = Object.entries(value).flatMap(([key, each]) => {
    if (each === undefined) return [];
    return `${indent}  ${isList ? JSON.stringify(each) : `${JSON.stringify(key)}: ${jsonOf(each, level + 1)}`}`;
  });
  return `${isList ? "[" : "{"}\n${entries.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

export function explanationJson(explanation: Explanation): string {
  return `${jsonOf(explanation, 0)}\n`;
}
