"""Writes fixture.json: `python3 make-fixture.py [points per regime] [seed] > fixture.json`. Needs mpmath.
A row is a formula, its levels, the drift-to-noise ratio and the value, for unit noise and time.

It shares no numerical method with the product. One series, summed with hundreds of digits, serves every
range; derivatives are finite differences; the other closed forms are taken as the paper prints them.
"""

import json
import random
import sys

from mpmath import cosh, exp, mp, mpf, ncdf, npdf, pi, sin, sqrt


def wavenumbers(r):
    count = int(r * sqrt(5 * mp.dps) / pi) + 3
    return [(n * pi / r, (-1) ** n) for n in range(1, count)]


def shortfall(r, c):
    """E[(r - R)+]"""
    ends = cosh(c * r)
    return sum(
        4 / r * k**2 / (k**2 + c**2) ** 2 * (1 - sign * ends) * exp(-(k**2 + c**2) / 2)
        for k, sign in wavenumbers(r)
    )


def stay(high, low, c):
    r = high - low
    ends = exp(c * r)
    return sum(
        2 / r * sin(-k * low) * exp(c * low - (k**2 + c**2) / 2) * k * (1 - sign * ends) / (k**2 + c**2)
        for k, sign in wavenumbers(r)
    )


def values(high, low, c):
    """Each formula's name, levels and value, for unit noise and time."""
    width = high - low
    b, a, r, c = map(mpf, (high, low, width, c))
    mp.dps = 130 + int(min(2 * r * r, max(abs(c) * r - c * c / 2, 0) + 750) / 2.3)
    h = mpf(10) ** -25
    before, at, after = (shortfall(r + i * h, c) for i in (-1, 0, 1))
    cdf, pdf = (after - before) / (2 * h), (after - 2 * at + before) / h**2
    yield "RANGE_CDF", [width], cdf
    yield "RANGE_PDF", [width], pdf
    # One Newton step makes up for rounding the probability to a double.
    if cdf < 1 - mpf(10) ** -7:
        yield "RANGE_INV", [float(cdf)], r + (float(cdf) - cdf) / pdf
    yield "NO_TOUCH", [high, low], stay(b, a, c)
    corners = sum(i * j * stay(b + i * h, a + j * h, c) for i in (-1, 1) for j in (-1, 1))
    yield "HIGH_LOW_PDF", [high, low], -corners / (4 * h * h)
    yield "HALFRANGE_PDF", [high], 2 * c * ncdf(c - b) * exp(-2 * c * b) + 2 * npdf(b + c)
    yield "HIGH_CLOSE_PDF", [high, low], 2 * (2 * b - a) * npdf(2 * b - a) * exp(c * a - c * c / 2)
    c = c or mpf(10) ** -40
    yield "EXPECTED_RANGE", [], (c + 1 / c) * (1 - 2 * ncdf(-c)) + 2 * npdf(c)
    yield "EXPECTED_HALFRANGE", [], ncdf(c) / (2 * c) - (c + 1 / (2 * c)) * ncdf(-c) + npdf(c)


between = random.uniform


def decades(least, most):
    return 10 ** between(least, most)


# Each draws |c|, the range, and the share of it that lies on one side of the start.
REGIMES = {
    "no drift": lambda: (0, between(0.4, 6), between(0, 1)),
    "tiny drift": lambda: (decades(-12, -2), between(0.4, 6), between(0, 1)),
    "moderate drift": lambda: (between(0, 3), between(0.4, 8), between(0, 1)),
    "strong drift": lambda: (between(3, 10), between(1, 15), between(0, 1)),
    "lower tail": lambda: (decades(-2, 1), between(0.085, 0.4), between(0, 1)),
    "upper tail": lambda: (decades(-2, 1), between(8, 36), decades(-3, 0)),
    "where the series meet": lambda: (between(0, 10), between(2.3, 2.7), between(0, 1)),
    "a level near the start": lambda: (between(0, 10), decades(-0.5, 1.2), decades(-3.5, -1)),
    "a level almost at the start": lambda: (between(0, 10), decades(-0.5, 1.2), decades(-15, -3.5)),
    "extreme drift": lambda: (between(10, 35), between(1, 40), decades(-4, 0)),
}

points = int(sys.argv[1]) if len(sys.argv) > 1 else 4
random.seed(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
fixture = {regime: [] for regime in REGIMES}
for regime, draw in REGIMES.items():
    for _ in range(points):
        size, width, share = draw()
        sides = [width * share, width * (1 - share)]
        random.shuffle(sides)
        high, low, c = (float(f"{x:.5g}") for x in (sides[0], -sides[1], size * random.choice((-1, 1))))
        for name, levels, value in values(high, low, c):
            if min([value, *map(abs, levels)]) > 1e-300:
                fixture[regime].append([name, *levels, c, float(value)])
print(json.dumps(fixture))
