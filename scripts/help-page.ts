import { guide } from "./guide/guide";
import type { Block, Metadata } from "./guide/types";

const STYLE = `
:root { color-scheme: light dark; --rule: #8885; --shade: #8882; }
body { font: 15px/1.5 "Segoe UI", system-ui, sans-serif; max-width: 52rem; margin: 0 auto; padding: 1rem 1.25rem 60vh; }
h2 { margin-top: 3rem; }
h3 { margin-top: 2.5rem; padding-top: 1rem; border-top: 1px solid var(--rule); }
code, pre { font: 0.9em Consolas, ui-monospace, monospace; }
pre { padding: 0.6rem 0.8rem; border-radius: 4px; background: var(--shade); white-space: pre-wrap; }
.scrolls { margin: 1rem 0; overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: 0.25rem 0.6rem; border: 1px solid var(--rule); text-align: left; vertical-align: top; }
th { background: var(--shade); }
.cells td { white-space: nowrap; font-variant-numeric: tabular-nums; }
`;

const escape = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const inline = (text: string): string => escape(text).replace(/`([^`]+)`/g, "<code>$1</code>");
const wrap = (tag: string, texts: string[]): string =>
  texts.map((text) => `<${tag}>${inline(text)}</${tag}>`).join("");
const anchorOf = (heading: string): string => escape(heading.replaceAll(" ", "-"));

function toHtml(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `<h${block.level} id="${anchorOf(block.text)}">${inline(block.text)}</h${block.level}>`;
    case "paragraph":
      return wrap("p", [block.text]);
    case "code":
      return `<pre>${escape(block.text)}</pre>`;
    case "list":
      return `<ul>${wrap("li", block.items)}</ul>`;
    case "links": {
      const links = block.headings.map((heading) => `<a href="#${anchorOf(heading)}">${escape(heading)}</a>`);
      return `<p><strong>${escape(block.label)}:</strong> ${links.join(", ")}</p>`;
    }
    case "table": {
      const start = block.header ? `<table><tr>${wrap("th", block.header)}</tr>` : '<table class="cells">';
      const rows = block.rows.map((row) => `<tr>${wrap("td", row)}</tr>`);
      return `<div class="scrolls" tabindex="0">${start}${rows.join("")}</table></div>`;
    }
  }
}

/** The page that each formula's help link opens, at the anchor of its name. */
export function helpPage(metadata: Metadata): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>rangevol formulas</title>
<link rel="icon" href="assets/icon-32.png">
<style>${STYLE}</style>
</head>
<body>
<main>
${guide(metadata).map(toHtml).join("\n")}
</main>
</body>
</html>
`;
}
