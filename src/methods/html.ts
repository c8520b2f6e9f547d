/** `tsyacc explain --format html`: one offline page, whose script is in `templates/page/explain`. */
import { writePage } from "../report/page.js";

export function explanationPage(result: unknown): string {
  return writePage({ title: "tsyacc explain", entry: "explain/main", data: result });
}
