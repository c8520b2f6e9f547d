/** Makes one self-contained HTML file from some data and the bundled form of a page in `templates/page`. */
import { escapeMarkup } from "./escape.js";

export interface InlinePart {
  readonly text: string;
  /** What lets the text pass the page's Content-Security-Policy. */
  readonly hash: string;
}

export interface PageAssets {
  readonly script: InlinePart;
  readonly style: InlinePart;
}

export interface Page {
  readonly title: string;
  readonly assets: PageAssets;
  /** What `pageData()` gives the script. */
  readonly data: unknown;
}

export function writePage({ title, assets: { script, style }, data }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '${script.hash}'; style-src '${style.hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${style.text}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script.text}</script>
</body>
</html>
`;
}
