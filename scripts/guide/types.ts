/** The parts of functions.json that the guide reads. */
export interface Metadata {
  functions: { id: string; description: string; parameters: Parameter[] }[];
  enums: { values: { stringValue: string; tooltip: string }[] }[];
}

export interface Parameter {
  name: string;
  description: string;
  optional?: boolean;
}

/** A piece of a page, in neither HTML nor Markdown. In any text, `backticks` mark code. */
export type Block =
  | { kind: "heading"; level: 1 | 2 | 3; text: string }
  | { kind: "paragraph" | "code"; text: string }
  | { kind: "list"; items: string[] }
  | { kind: "links"; label: string; headings: string[] }
  | { kind: "table"; header?: string[]; rows: string[][] };

export interface Example {
  /** What the formula answers, in a sentence. */
  about: string;
  formula: string;
  /** The cells as a sheet would show them. A test holds each number to the digits given. */
  result: string[][];
}

/** What the guide says of a formula beyond its autocomplete text. */
export interface Entry {
  notes?: Block[];
  example: Example;
}

export interface Section {
  title: string;
  introduction: Block[];
  entries: Record<string, Entry>;
}

export const paragraph = (text: string): Block => ({ kind: "paragraph", text });
export const table = (header: string[], ...rows: string[][]): Block => ({ kind: "table", header, rows });
