/**
 * The constants common to all series, chosen by scripts/forecast-weights.ts.
 * A memory is the length of a fading mean, in bars. A reach is the horizon at which a blend is half and half.
 */
export const WEIGHTS = {
  fastMemory: 3,
  mediumMemory: 20,
  slowMemory: 2000,
  fastReach: 20,
  slowReach: 350,
  /** How much a recent fall raises the forecast, and a rise lowers it. */
  leverage: 0.4,
  /** A range's variance is ordinary up to this many times that of recent bars. */
  rangeCap: 2,
  /** A gap's is ordinary up to `gapCap` times that of recent bars, plus `gapEcho` times the last gap's. */
  gapCap: 0.2,
  gapEcho: 2,
  /** The most that one bar counts for, in recent bars' variances. */
  barCap: 40,
  /** In quarters. */
  jumpMemory: 20,
  /** A report comes up to this many bars before or after its usual place. */
  slip: 2,
  /** The scale of a series with no past, and how many bars of evidence that guess is worth. */
  startScale: 1.2,
  startBars: 250,
  scaleMemory: 500,
};

export type Weights = Readonly<typeof WEIGHTS>;
