import { FadingMean } from "./fading-mean";

/** Bars from one earnings report to the next. Counted, because bars may have no dates. */
export const QUARTER = 63;
/** A report comes up to this many bars before or after its usual place. */
const SLIP = 2;

/** The mean jump at each place in the quarter, as it was known at each bar. */
export class Rhythm {
  private readonly places: FadingMean[];
  /** Running totals of those means, after a quarter of zeros. */
  private readonly totals: Float64Array;

  constructor(bars: number, memory: number) {
    this.places = Array.from({ length: QUARTER }, () => new FadingMean(memory));
    this.totals = new Float64Array(QUARTER + bars);
  }

  /** Takes every bar in turn. One that is passed over has no jump, but keeps the count. */
  record(index: number, jump?: number): void {
    const place = this.places[index % QUARTER];
    if (jump !== undefined) place.add(jump);
    this.totals[QUARTER + index] = this.totals[QUARTER + index - 1] + place.value;
  }

  /** The jump per bar over a whole quarter. */
  mean(index: number): number {
    return (this.totals[QUARTER + index] - this.totals[index]) / QUARTER;
  }

  /** The jump per bar to expect over the `horizon` bars after `index`. */
  ahead(index: number, horizon: number): number {
    let sum = 0;
    for (let slip = -SLIP; slip <= SLIP; slip++)
      sum += this.due(index, horizon + slip) - this.due(index, slip);
    return sum / (2 * SLIP + 1) / horizon;
  }

  private due(index: number, bars: number): number {
    if (bars <= 0) return 0;
    const rest = bars % QUARTER;
    return (bars - rest) * this.mean(index) + (this.totals[index + rest] - this.totals[index]);
  }
}
