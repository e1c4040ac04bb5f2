import { paragraph, type Section, table } from "./types";

export const VOLATILITY: Section = {
  title: "Volatility",
  introduction: [
    paragraph(
      "Point `prices` at a vendor's table as it is. Columns are found by their headers, dated rows are sorted, " +
        "and titles, footers and blank rows are passed over. An impossible bar spoils only the windows that need it.",
    ),
    paragraph(
      "A window of n is n bars and the n overnight gaps that lead into them, so a method that counts the " +
        "overnight move reads n + 1 rows. `asOf` includes its whole day. It gives `#N/A` when the last bar before " +
        "it is more than 10 days old, or more than two bars old if that is longer.",
    ),
  ],
  entries: {
    HLVOL: {
      notes: [
        paragraph(
          "For many dates, give one formula a column of `asOf` dates: the prices are then read once, not once a cell.",
        ),
        paragraph(
          "Give a `window`: with none, the estimate covers the whole history. `{10,21,63}` spills a row of three " +
            "estimates, and a row of windows against a column of dates spills a grid.",
        ),
      ],
      example: {
        about: "Five days of bars show a volatility of about 20% a year.",
        formula: "=RV.HLVOL(Prices!A1:E7, 5)",
        result: [["0.20061"]],
      },
    },
    HLVOL_COLUMNS: {
      notes: [paragraph("The result is a single value, so this form also works inside an Excel table.")],
      example: {
        about: "Parkinson's estimate from all six bars.",
        formula: '=RV.HLVOL_COLUMNS(Prices!B2:B7, Prices!C2:C7, Prices!D2:D7, Prices!E2:E7, , "parkinson")',
        result: [["0.18709"]],
      },
    },
    HLVOL_ROLLING: {
      notes: [
        paragraph(
          "Enter it level with the first row of `prices`. The header row gets a label, and any other row that is " +
            "not a bar gets empty text. A window that is not yet full, or that holds an impossible bar, is `#N/A`.",
        ),
      ],
      example: {
        about: "A three-bar window needs four rows, so the first three have no estimate.",
        formula: "=RV.HLVOL_ROLLING(Prices!A1:E7, 3)",
        result: [
          ["Volatility (moments, 3)"],
          ["#N/A"],
          ["#N/A"],
          ["#N/A"],
          ["0.20641"],
          ["0.21622"],
          ["0.19290"],
        ],
      },
    },
    HLVOL_STATS: {
      notes: [
        paragraph("It spills 14 labels and their values, in this order."),
        table(
          ["Label", "Value"],
          ["Volatility", "What `HLVOL` gives"],
          ["Lower, Upper", "The confidence interval, whose width comes from the scatter of these bars"],
          ["Intraday, Overnight", "Annual volatility from open to close, and from close to open"],
          ["Overnight share", "The overnight part of the variance"],
          ["Log drift", "The mean log return from close to close, annualised"],
          ["Price drift", "Log drift plus half the variance"],
          ["k1, k2", "The means of LN(high / low) and LN(close / open), per bar"],
          ["Bars", "The bars in the window"],
          ["From, To", "The dates of its first and last bars, or their rows if there are no dates"],
          ["Warnings", "Doubts about those bars, such as a gap the size of a split, or None"],
        ),
      ],
      example: {
        about: "The sixth row shows that about 7% of the variance arose overnight.",
        formula: "=INDEX(RV.HLVOL_STATS(Prices!A1:E7), 6, 2)",
        result: [["0.07350"]],
      },
    },
    VOL_CONE: {
      notes: [
        paragraph(
          "Each row covers every window of its length that is free of impossible bars. The quartiles are those of " +
            "`PERCENTILE.INC`. Percentile is the share of the other windows that lie under the latest, from 0 to 1. " +
            "A length that the history cannot fill gets `#N/A`.",
        ),
        paragraph("Give a `lookback` of 252 to rank against the last year alone, and not the whole history."),
      ],
      example: {
        about: "At both lengths, the latest window is the calmest.",
        formula: "=RV.VOL_CONE(Prices!A1:E7, {2,3})",
        result: [
          ["Window", "Min", "25%", "Median", "75%", "Max", "Latest", "Percentile"],
          ["2", "0.1557", "0.1909", "0.2047", "0.2071", "0.2081", "0.1557", "0"],
          ["3", "0.1929", "0.1997", "0.2064", "0.2113", "0.2162", "0.1929", "0"],
        ],
      },
    },
    VOL_FORECAST: {
      notes: [
        paragraph(
          "Rows after `asOf` never change the result. A column of dates against a row of horizons spills a grid.",
        ),
        paragraph(
          "With a `probability`, the result is the level that the coming bars' root mean squared return stays under " +
            "that often. `{0.1,0.9}` spills the 80% interval. A probability of 0 counts as an empty cell.",
        ),
      ],
      example: {
        about: "A market that has moved 2% from low to high every day is expected to stay near 20% a year.",
        formula: "=RV.VOL_FORECAST(Steady!A1:D100, 5)",
        result: [["0.2"]],
      },
    },
    VOL_SUMMARY: {
      notes: [
        paragraph(
          "It spills a header and a row for each ticker, in order of first appearance. Their rows may be grouped or " +
            "mixed. A ticker's bad data spoils only its own row, whose Warnings say why.",
        ),
        table(
          ["Column", "Holds"],
          ["Ticker", "Empty text if the prices name none"],
          ["Last bar, Close", "The last bar's date, or its row if there are no dates, and its close"],
          ["Volatility", "What `HLVOL` gives"],
          [
            "Percentile",
            "What `VOL_CONE` gives: the share of the other windows in the lookback that lie under it",
          ],
          ["Forecast, Lower, Upper", "What `VOL_FORECAST` gives, alone and at probabilities 0.1 and 0.9"],
          [
            "Expected move",
            "Forecast × √(horizon / periodsPerYear): one standard deviation, as a share of the close",
          ],
          [
            "Warnings",
            "Why a figure is missing, and doubts about the bars behind the others. Empty text if none.",
          ],
        ),
      ],
      example: {
        about: "The fourth column is the volatility, here over five bars.",
        formula: "=INDEX(RV.VOL_SUMMARY(Prices!A1:E7, 5), 2, 4)",
        result: [["0.20061"]],
      },
    },
    OHLC_CHECK: {
      notes: [
        paragraph(
          "Run it first on a new download, and whenever Excel hides an error's message. The first rows say how " +
            "the range was read, and each later one is an error or a warning. Row counts from the top of the range. " +
            "With several tickers, each finding starts with its ticker.",
        ),
      ],
      example: {
        about: "With nothing wrong in the prices, it shows only how they were read.",
        formula: "=RV.OHLC_CHECK(Prices!A1:E7)",
        result: [
          ["Row", "Date", "Severity", "Finding"],
          [
            "1",
            "",
            "info",
            "Columns: date in 1 (Date), open in 2 (Open), high in 3 (High), low in 4 (Low), close in 5 (Close).",
          ],
          ["", "", "info", "Order: oldest first."],
          ["", "", "info", "Bars: 6."],
          ["", "", "info", "Dates: 2024-03-01 to 2024-03-08."],
        ],
      },
    },
  },
};
