/**
 * Reads the runtime in templates/, which is real TypeScript with these marks in its comments:
 *
 * - `// #if condition`, `// #else` and `// #end` on lines of their own keep or drop the lines between them;
 * - `// #if condition` after code keeps or drops that one line;
 * - `//| code` is code that is only valid once the lines it replaces are dropped;
 * - a block comment that holds `$name` is a slot for generated text.
 *
 * A condition joins features with `!`, `&&` and `||`. The files end up in one module, so imports and `export` go.
 */
import { readFileSync } from "node:fs";

const DIRECTORY = new URL("../../templates/", import.meta.url);
const cache = new Map<string, string[]>();

function linesOf(name: string): string[] {
  let lines = cache.get(name);
  if (!lines) {
    const source = readFileSync(new URL(`${name}.ts`, DIRECTORY), "utf8").replaceAll("\r", "");
    lines = source
      .replace(/^import [^;]*;\n/gm, "")
      .replace(/^export /gm, "")
      .split("\n");
    cache.set(name, lines);
  }
  return lines;
}

function holds(condition: string, features: Readonly<Record<string, boolean>>): boolean {
  const test = (term: string): boolean => {
    const name = term.replace("!", "");
    if (!(name in features)) throw new Error(`a template tests the unknown feature ${name}`);
    return features[name] === (name === term);
  };
  return condition.split(" || ").some((alternative) => alternative.split(" && ").every(test));
}

export function renderTemplate(
  name: string,
  features: Readonly<Record<string, boolean>>,
  slots: Readonly<Record<string, string>>,
): string {
  const kept: string[] = [];
  const open: boolean[] = [];
  for (const line of linesOf(name)) {
    const [, code = line, mark, condition] = /^(.*?)\s*\/\/ #(if|else|end) ?(.*)$/.exec(line) ?? [];
    if (mark === "else") open.push(!open.pop());
    else if (mark === "end") open.pop();
    else if (mark === "if" && code === "") open.push(holds(condition, features));
    else if (!open.includes(false) && (!mark || holds(condition, features))) {
      const filled = code
        .replace("//| ", "")
        .replace(/( ?)\/\*\$(\w+)\*\/( ?)/g, (_, before: string, slot: string, after: string) => {
          if (!(slot in slots)) throw new Error(`a template has the unknown slot ${slot}`);
          return slots[slot] === "" ? before && after : before + slots[slot] + after;
        });
      if (filled.trim() !== "" || code === "") kept.push(filled);
    }
  }
  // Dropped lines can leave a lone parameter on a line of its own, or blank lines in a row.
  return kept
    .join("\n")
    .replace(/\(\n +([^\n,]+),\n\)/g, "($1)")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/\n\n(\s*\})/g, "\n$1")
    .trim();
}
