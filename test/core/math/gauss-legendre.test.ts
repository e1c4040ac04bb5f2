import { gaussLegendre } from "../../../src/core/math/gauss-legendre";
import { expectClose } from "../../support/close";

test.each([1, 4, 11, 48])("%i points integrate every power below twice that", (count) => {
  const rule = gaussLegendre(count);
  for (let power = 0; power < 2 * count; power++) {
    const integral = rule.reduce((sum, { point, weight }) => sum + weight * point ** power, 0);
    expectClose(integral, 1 / (power + 1), 1e-13);
  }
});
