import { guide } from "./guide";
import type { Block, Metadata } from "./types";

const NOTICE = "<!-- Written by `npm run docs`. Edit src/functions/formulas or scripts/guide instead. -->";

const tableRow = (cells: string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

function toMarkdown(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `${"#".repeat(block.level)} ${block.text}`;
    case "paragraph":
      return block.text;
    case "code":
      return `    ${block.text}`;
    case "list":
      return block.items.map((item) => `- ${item}`).join("\n");
    case "links":
      return `**${block.label}:** ${block.headings.map((name) => `[${name}](#${name.toLowerCase()})`).join(", ")}`;
    case "table": {
      // Markdown has no table without a header, so bare cells get an empty one.
      const header = block.header ?? block.rows[0].map(() => "");
      return [header, header.map(() => "---"), ...block.rows].map(tableRow).join("\n");
    }
  }
}

/** The text of docs/formulas.md. */
export function referencePage(metadata: Metadata): string {
  return `${[NOTICE, ...guide(metadata).map(toMarkdown)].join("\n\n")}\n`;
}
