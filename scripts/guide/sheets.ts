const cells = (...lines: string[]): string[][] => lines.map((line) => line.split(" "));

/** The sheets that the examples refer to, each starting at A1. */
export const EXAMPLE_SHEETS = {
  Prices: cells(
    "Date Open High Low Close",
    "2024-03-01 100 101 99 100.5",
    "2024-03-04 100.8 102 100.2 101.6",
    "2024-03-05 101.2 101.9 99.8 100.1",
    "2024-03-06 100.4 101.1 98.9 99.3",
    "2024-03-07 99.6 101.4 99.4 101",
    "2024-03-08 101.5 102.6 100.9 102.2",
  ),
  Quotes: cells(
    "Date Type Expiry Strike Bid Ask Spot",
    "2024-03-07 call 2024-04-19 100 4.2 4.4 101",
    "2024-03-07 call 2024-04-19 105 1.4 1.5 101",
    "2024-03-08 call 2024-04-19 100 4.3 4.5 102.2",
    "2024-03-08 call 2024-04-19 105 1.75 1.85 102.2",
  ),
  Steady: cells(...Array<string>(100).fill("100 101 99 100")),
};
