import { showTimestamp, timestampOf, yearsBetween } from "../calendar";
import { noAnswer, RangevolError } from "../errors";
import { checkFinite, checkPositive } from "../guards";
import type { Reading } from "./reading";
import type { Smile } from "./smile";

type Fitted = Reading & { readonly smile: Smile };

const isFitted = (reading: Reading): reading is Fitted => !(reading.smile instanceof RangevolError);
const fittedCount = (reading: Reading): number => (isFitted(reading) ? reading.smile.quotes : -1);

/** Of the roots that share an expiry, the one with more fitted quotes, or else the later. */
function fullest<Candidate extends Reading>(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, next) =>
    (fittedCount(next) - fittedCount(best) || next.years - best.years) >= 0 ? next : best,
  );
}

/** What the surface says of one expiry and strike. */
export interface SurfacePoint {
  readonly volatility: number;
  readonly forward: number;
  readonly years: number;
}

/** The smiles of one moment, and the volatility between them. */
export class Surface {
  readonly timestamp: number;
  /** One smile for each time to expiry, ascending. */
  private readonly smiles: Smile[];

  constructor(readonly readings: readonly Reading[]) {
    this.timestamp = readings[0].timestamp;
    const fitted = readings.filter(isFitted);
    const lives = [...new Set(fitted.map(({ years }) => years))].sort((a, b) => a - b);
    this.smiles = lives.map((life) => fullest(fitted.filter(({ years }) => years === life)).smile);
  }

  /** `expiry` is a serial. With no time of day, it means the expiry listed on that day, if there is one. */
  at(expiry: number, strike: number): SurfacePoint {
    checkFinite("expiry", expiry);
    checkPositive("strike", strike);
    const listed = this.listedAt(expiry);
    if (!listed) return this.between(timestampOf(expiry), strike);
    if (!isFitted(listed)) throw listed.smile;
    return {
      volatility: listed.smile.volatility(strike),
      forward: listed.smile.carry.forward,
      years: listed.years,
    };
  }

  /** The slice that serves for an expiry, if one is listed then. */
  private listedAt(expiry: number): Reading | undefined {
    const time = timestampOf(expiry);
    const day = (timestamp: number): boolean => Math.floor(timestamp) === expiry;
    const ending = this.readings.filter(({ end }) => end === time);
    // A time picks the root that ends then. Otherwise the expiry may be named as it was quoted.
    const listed =
      !Number.isInteger(expiry) && ending.length > 0
        ? ending
        : this.readings.filter(
            (reading) => day(reading.end) || day(reading.expiry) || reading.expiry === time,
          );
    return listed.length > 0 ? fullest(listed) : undefined;
  }

  private between(expiry: number, strike: number): SurfacePoint {
    const { smiles, timestamp } = this;
    // Counted back from a listed expiry, since a weekend's chain stands at Friday's close.
    const years = this.readings[0].years + yearsBetween(this.readings[0].end, expiry);
    if (years <= 0) {
      throw noAnswer(
        `expiry is ${showTimestamp(expiry)}, which is not after the quotes of ${showTimestamp(timestamp)}. Enter a later date.`,
      );
    }
    if (smiles.length === 0) throw this.readings[0].smile;
    const next = smiles.findIndex(({ carry }) => carry.years >= years);
    if (next < 0) {
      const last = fullest(this.readings.filter(({ smile }) => smile === smiles[smiles.length - 1]));
      throw noAnswer(
        `expiry is ${showTimestamp(expiry)}, after the last expiry that has a smile, ${showTimestamp(last.expiry)}. Enter an earlier date.`,
      );
    }
    const after = smiles[next];
    const before = smiles[next - 1] as Smile | undefined;
    // Before the first expiry the variance starts from 0, and the forward from the spot if there is one.
    const start = before?.carry ?? { years: 0, forward: after.carry.spot || after.carry.forward };
    const share = (years - start.years) / (after.carry.years - start.years);
    const forward = start.forward * (after.carry.forward / start.forward) ** share;
    const logStrike = Math.log(strike / forward);
    const variance = (smile?: Smile): number =>
      smile ? smile.volatilityAt(logStrike) ** 2 * smile.carry.years : 0;
    const volatility = Math.sqrt(((1 - share) * variance(before) + share * variance(after)) / years);
    return { volatility, forward, years };
  }
}
