export const DATA_KINDS = ["quotes", "prices", "rates"] as const;
export type DataKind = (typeof DATA_KINDS)[number];

export const DATA_TITLES: Record<DataKind, string> = {
  quotes: "Option quotes",
  prices: "Prices",
  rates: "Rate table",
};

/** Cells that the worker holds, and the user's corrections to how their columns are read. */
export interface Dataset {
  id: number;
  columns: Record<string, number>;
}
