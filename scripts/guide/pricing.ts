import { paragraph, type Section } from "./types";

export const PRICING: Section = {
  title: "Pricing",
  introduction: [
    paragraph(
      "Prices are for one unit of the underlying. With `years` at 0 a price is the payoff, and with `vol` at 0 it " +
        "is the value of the option if the underlying follows its forward.",
    ),
  ],
  entries: {
    BSCALL: {
      example: {
        about: "Two strikes down, against three months and a year across.",
        formula: "=RV.BSCALL(100, {95;105}, {0.25,1}, 0.04, 0.2)",
        result: [
          ["7.5459", "12.7575"],
          ["2.3909", "7.5670"],
        ],
      },
    },
    BSPUT: {
      example: {
        about: "A six-month put on a stock that yields 1%.",
        formula: "=RV.BSPUT(100, 95, 0.5, 0.04, 0.25, 0.01)",
        result: [["4.0621"]],
      },
    },
    BSGREEK: {
      example: {
        about: "Delta and vega across, for two strikes down.",
        formula: '=RV.BSGREEK({"delta","vega"}, "call", 100, {95;105}, 0.25, 0.04, 0.2)',
        result: [
          ["0.7463", "0.1601"],
          ["0.3677", "0.1884"],
        ],
      },
    },
    BSIV: {
      notes: [
        paragraph(
          "A price that no volatility can give is `#N/A`, and the message states the bound that it breaks.",
        ),
      ],
      example: {
        about: "A three-month call at 2.50 implies a volatility of 20.6%.",
        formula: '=RV.BSIV("call", 2.5, 100, 105, 0.25, 0.04)',
        result: [["0.20578"]],
      },
    },
    AMERICAN: {
      notes: [
        paragraph(
          "The price is never under the European price or the payoff. Dividends are a continuous yield. Some " +
            "options with a negative rate and a negative yield have two exercise boundaries, and give `#N/A`.",
        ),
      ],
      example: {
        about: "A one-year put that is 10 in the money.",
        formula: '=RV.AMERICAN("put", 100, 110, 1, 0.05, 0.25)',
        result: [["13.74"]],
      },
    },
  },
};
