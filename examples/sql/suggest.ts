/** Turns the tokens that the grammar allows into keywords, tables and columns. */
import { complete, createLexer, type ScannedToken } from "./sql.parser.js";

/** Each table's columns. */
export type Schema = ReadonlyMap<string, readonly string[]>;

export interface Suggestion {
  label: string;
  type: "keyword" | "table" | "column";
  detail?: string;
}

function statementAround(text: string, offset: number): ScannedToken[] {
  const tokens = [...createLexer(text)];
  const first = tokens.findLastIndex(({ type, location }) => type === ";" && location.end <= offset) + 1;
  const end = tokens.findIndex(({ type }, index) => type === ";" && index >= first);
  return tokens.slice(first, end < 0 ? undefined : end);
}

/** The tables that a statement names, also after the cursor, each by its alias if it has one. */
function tablesIn(tokens: ScannedToken[], schema: Schema): Map<string, string> {
  const tables = new Map<string, string>();
  const words = tokens.filter(({ type }) => type !== "AS");
  words.forEach(({ type }, index) => {
    const table = words[index + 1]?.text.toLowerCase() ?? "";
    const alias = words[index + 2];
    if (["FROM", "JOIN", "INTO", "UPDATE"].includes(type) && schema.has(table))
      tables.set(alias?.type === "NAME" ? alias.text.toLowerCase() : table, table);
  });
  return tables;
}

/** A column of several tables is listed once. */
function columnsOf(tables: string[], schema: Schema): Suggestion[] {
  const owners = new Map<string, string[]>();
  for (const table of new Set(tables))
    for (const column of schema.get(table) ?? []) owners.set(column, [...(owners.get(column) ?? []), table]);
  return [...owners].map(([label, names]) => ({ label, type: "column", detail: names.join(", ") }));
}

export function suggest(text: string, offset: number, schema: Schema) {
  const { start, end, candidates } = complete(text, offset);
  const roles = candidates.find(({ token }) => token === "name")?.rules ?? [];
  const statement = statementAround(text, start);
  const tables = tablesIn(statement, schema);
  const suggestions: Suggestion[] = [];

  if (roles.includes("column")) {
    const [name, dot] = statement.filter(({ location }) => location.end <= start).slice(-2);
    const qualifier = dot?.type === "." ? name?.text.toLowerCase() : undefined;
    const inScope = [...(tables.size > 0 ? tables.values() : schema.keys())];
    suggestions.push(...columnsOf(qualifier ? [tables.get(qualifier) ?? qualifier] : inScope, schema));
  }
  if (roles.includes("qualifier"))
    for (const [label, table] of tables)
      suggestions.push({ label, type: "table", detail: label === table ? "" : table });
  if (roles.includes("table")) for (const label of schema.keys()) suggestions.push({ label, type: "table" });
  for (const { text: label = "" } of candidates) if (/^\w/.test(label)) suggestions.push({ label, type: "keyword" });
  return { start, end, suggestions };
}
