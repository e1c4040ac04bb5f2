import { studentCriticalValue } from "../../../src/core/math/student";
import { expectClose } from "../../support/close";

// From mpmath's incomplete beta function.
test.each([
  [0.95, 1, 12.7062047361747],
  [0.95, 2, 4.30265272974946],
  [0.95, 3, 3.18244630528371],
  [0.5, 4, 0.740697084112683],
  [0.99, 7, 3.49948329735049],
  [0.95, 10, 2.22813885198627],
  [0.95, 62, 1.99897151703338],
  [0.9, 251, 1.65094702518743],
  [0.95, 5000, 1.96043855170651],
])("the %d point with %d degrees of freedom is %d", (confidence, freedom, expected) => {
  expectClose(studentCriticalValue(confidence, freedom), expected, 1e-11);
});

test("a million degrees of freedom give the normal point to 0.03%", () => {
  expectClose(studentCriticalValue(0.95, 1e6), 1.959964, 3e-4);
});
