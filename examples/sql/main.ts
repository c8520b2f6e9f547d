import { acceptCompletion, autocompletion, type Completion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorView, keymap } from "@codemirror/view";
import { parse, ParseError } from "./sql.parser.js";
import { suggest, type Schema } from "./suggest.js";

const schema: Schema = new Map([
  ["customers", ["id", "name", "city", "country"]],
  ["orders", ["id", "customer_id", "product_id", "quantity", "placed_on"]],
  ["products", ["id", "title", "price"]],
]);

const RANKS = { column: 2, table: 1, keyword: 0 };

const completeSql: CompletionSource = ({ state, pos, explicit }) => {
  const { start, end, suggestions } = suggest(state.doc.toString(), pos, schema);
  if (start === pos && !explicit && state.sliceDoc(pos - 1, pos) !== ".") return null;
  // CodeMirror filters by the text from `from` to the cursor. What is chosen replaces the rest of the word too.
  const apply: Completion["apply"] = (view, { label }, from, to) =>
    view.dispatch({
      changes: { from, to: to + end - pos, insert: label },
      selection: { anchor: from + label.length },
      userEvent: "input.complete",
    });
  return { from: start, options: suggestions.map((each) => ({ ...each, boost: RANKS[each.type], apply })) };
};

function verdictOn(text: string): string {
  try {
    parse(text);
    return "No syntax errors.";
  } catch (error) {
    if (error instanceof ParseError) return error.message;
    throw error;
  }
}

const status = document.querySelector("#status")!;
const editor = new EditorView({
  parent: document.querySelector("#editor")!,
  doc: "SELECT c.name, SUM(o.quantity)\nFROM customers c JOIN orders o ON o.customer_id = c.id\nGROUP BY c.name;\n\n",
  extensions: [
    history(),
    keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
    autocompletion({ override: [completeSql] }),
    EditorView.contentAttributes.of({ "aria-label": "SQL" }),
    EditorView.updateListener.of(({ state }) => (status.textContent = verdictOn(state.doc.toString()))),
  ],
});
editor.dispatch({ selection: { anchor: editor.state.doc.length } });
editor.focus();

document.querySelector("#schema")!.textContent = [...schema]
  .map(([table, columns]) => `${table} (${columns.join(", ")})`)
  .join("\n");
