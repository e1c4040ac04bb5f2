/** Excel on the web carries 5 MB at most. Far less keeps the page responsive and Cancel quick. */
const CHUNK_BYTES = 1_500_000;
const NUMBER_BYTES = 26;
/** A control character, written as an escape in JSON. */
const WIDEST_CHARACTER_BYTES = 6;

/** Small, because nothing is known yet of what the cells hold. */
export const FIRST_CHUNK_CELLS = 5000;

/** The most that a row can weigh in a request or a response. */
function bytesOf(row: unknown[]): number {
  let bytes = row.length * NUMBER_BYTES;
  for (const cell of row) if (typeof cell === "string") bytes += cell.length * WIDEST_CHARACTER_BYTES;
  return bytes;
}

/** How many rows like these make a chunk. */
export function chunkRows(sample: unknown[][]): number {
  const bytes = sample.reduce((sum, row) => sum + bytesOf(row), 0);
  return Math.ceil((CHUNK_BYTES * sample.length) / bytes);
}

/** The rows of the chunk that starts at row `from`. */
export function chunkFrom<Cell>(rows: Cell[][], from: number): Cell[][] {
  let to = from;
  for (let bytes = 0; to < rows.length && bytes < CHUNK_BYTES; to++) bytes += bytesOf(rows[to]);
  return rows.slice(from, to);
}
