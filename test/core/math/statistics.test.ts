import { seededRandom } from "../../../src/core/math/random";
import { mean, median, quantileOfSorted, sampleVariance } from "../../../src/core/math/statistics";

test("mean, sample variance and median of a few numbers", () => {
  const values = [10, 2, 4, 4];
  expect([mean(values), sampleVariance(values), median(values)]).toEqual([5, 12, 4]);
});

test("quantiles interpolate as PERCENTILE.INC does", () => {
  const shares = [0, 0.25, 0.5, 0.75, 1];
  expect(shares.map((share) => quantileOfSorted([1, 2, 4, 8], share))).toEqual([1, 1.75, 3, 5, 8]);
});

test("seeded normals have a normal's moments and no memory, within four standard errors", () => {
  const count = 100_000;
  const draws = Array.from({ length: count }, seededRandom(1).normal);
  const misses = [
    mean(draws),
    (mean(draws.map((z) => z ** 2)) - 1) / Math.sqrt(2),
    (mean(draws.map((z) => z ** 4)) - 3) / Math.sqrt(96),
    mean(draws.slice(1).map((z, i) => z * draws[i])),
  ];
  for (const miss of misses) expect(Math.abs(miss)).toBeLessThan(4 / Math.sqrt(count));
});
