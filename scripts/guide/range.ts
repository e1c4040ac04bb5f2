import { paragraph, type Section } from "./types";

export const RANGE: Section = {
  title: "The range",
  introduction: [
    paragraph(
      "These treat the log price as a Brownian motion that starts at 0. Every level is a log move, and `drift` " +
        "is that of the log price: the price's own drift less half the variance. A density is 0 at a point that " +
        "the motion cannot reach. Only the two means accept a `vol` or `time` of 0.",
    ),
  ],
  entries: {
    EXPECTED_RANGE: {
      example: {
        about: "At 20% volatility, a day's high is about 2% above its low.",
        formula: "=RV.EXPECTED_RANGE(0, 0.2, 1/252)",
        result: [["0.020105"]],
      },
    },
    RANGE_PDF: {
      example: {
        about: "The density at a year's range of 0.3.",
        formula: "=RV.RANGE_PDF(0.3, 0, 0.2)",
        result: [["4.4774"]],
      },
    },
    RANGE_CDF: {
      example: {
        about: "Just under half of all years have a range of 0.3 or less.",
        formula: "=RV.RANGE_CDF(0.3, 0, 0.2)",
        result: [["0.48706"]],
      },
    },
    RANGE_INV: {
      example: {
        about: "The median day's range, and the range that only one day in twenty exceeds.",
        formula: "=RV.RANGE_INV({0.5,0.95}, 0, 0.2, 1/252)",
        result: [["0.019081", "0.031468"]],
      },
    },
    EXPECTED_HALFRANGE: {
      example: {
        about: "On average a year closes about 0.16 below its high, in logs.",
        formula: "=RV.EXPECTED_HALFRANGE(0, 0.2)",
        result: [["0.15958"]],
      },
    },
    HALFRANGE_PDF: {
      example: {
        about: "The density at a close 0.1 below the year's high.",
        formula: "=RV.HALFRANGE_PDF(0.1, 0, 0.2)",
        result: [["3.5207"]],
      },
    },
    HIGH_CLOSE_PDF: {
      example: {
        about: "The density at a year that rises by 0.15 and closes up 0.05.",
        formula: "=RV.HIGH_CLOSE_PDF(0.15, 0.05, 0, 0.2)",
        result: [["11.416"]],
      },
    },
    HIGH_LOW_PDF: {
      example: {
        about: "The density at a year whose high is up 0.15 and whose low is down 0.1.",
        formula: "=RV.HIGH_LOW_PDF(0.15, -0.1, 0, 0.2)",
        result: [["20.094"]],
      },
    },
    NO_TOUCH: {
      notes: [
        paragraph("A positive `low` is refused, since it means that prices were entered, not log moves."),
      ],
      example: {
        about: "The chance that a stock at 100 touches neither 110 nor 90 in three months.",
        formula: "=RV.NO_TOUCH(LN(110/100), LN(90/100), 0, 0.2, 0.25)",
        result: [["0.37269"]],
      },
    },
  },
};
