"""Fits the rational function in src/core/math/normal.ts and prints its coefficients. Needs mpmath."""
from mpmath import cos, fdot, lu_solve, matrix, mp, mpf, ncdf, npdf, nstr, pi, polyval

mp.dps = 150
START, DEGREE, POINTS, PASSES = mpf("-0.75"), 12, 160, 14

shares = [(1 - cos(pi * (k + 0.5) / POINTS)) / 2 for k in range(POINTS)]
xs = [START + 5 * share / (1 - share) for share in shares]
hazards = [npdf(x) / ncdf(-x) for x in xs]
excesses = [hazard - x for x, hazard in zip(xs, hazards)]

# P - excess * Q is linear in the coefficients. Dividing by the last pass's Q makes it the true error,
# which must be small beside both the excess and the hazard.
denominator = [1]
for _ in range(PASSES):
    rows, targets = [], []
    for x, hazard, excess in zip(xs, hazards, excesses):
        weight = 1 / (min(hazard, excess) * polyval(denominator, x))
        powers = [weight * x**k for k in reversed(range(DEGREE))]
        rows.append(powers + [-excess * power for power in powers])
        targets.append(weight * excess * x**DEGREE)
    columns = list(zip(*rows))
    gram = matrix([[fdot(a, b) for b in columns] for a in columns])
    solution = list(lu_solve(gram, matrix([fdot(a, targets) for a in columns])))
    numerator, denominator = solution[:DEGREE], [1] + solution[DEGREE:]

errors = [
    (polyval(numerator, x) / polyval(denominator, x) - excess) / min(hazard, excess)
    for x, hazard, excess in zip(xs, hazards, excesses)
]
print("numerator", [float(c) for c in numerator])
print("denominator", [float(c) for c in denominator])
print("worst relative error", nstr(max(map(abs, errors)), 2))
