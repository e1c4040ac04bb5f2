/** The column that the user chose for a role, from 0 or NO_COLUMN, and the header that it had then. */
export interface Correction {
  column: number;
  header: string;
}

export type Corrections = Record<string, Correction>;

export const NO_COLUMN = -1;

export function columnsOf(corrections: Corrections): Record<string, number> {
  return Object.fromEntries(Object.entries(corrections).map(([role, { column }]) => [role, column]));
}

/** Once a column has been inserted or removed, a correction would point at its neighbour. */
export function stillFit(corrections: Corrections, headers: readonly string[]): boolean {
  return Object.values(corrections).every(
    ({ column, header }) => column === NO_COLUMN || headers[column] === header,
  );
}
