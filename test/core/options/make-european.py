"""Writes european.json: `python3 make-european.py [points per regime] [seed] > european.json`. Needs mpmath.
A row is type, spot, years, rate, yield and volatility for a strike of 100, then the price and the five Greeks.

The price is the textbook formula with hundreds of digits, and the Greeks are its numerical derivatives.
"""

import json
import math
import random
import sys

from mpmath import diff, exp, log, mp, mpf, ncdf, sqrt

mp.dps = 400
STRIKE = 100
HOUR = 1 / 8760
between = random.uniform


def spread(least, most):
    return math.exp(between(math.log(least), math.log(most)))


def price(sign, spot, years, rate, dividend, vol):
    noise = vol * sqrt(years)
    d1 = (log(spot / STRIKE) + (rate - dividend) * years) / noise + noise / 2
    stock, loan = spot * exp(-dividend * years), STRIKE * exp(-rate * years)
    return sign * (stock * ncdf(sign * d1) - loan * ncdf(sign * (d1 - noise)))


def values(sign, *inputs):
    inputs = [mpf(x) for x in inputs]

    def slope(index, order=1):
        return diff(lambda x: price(sign, *inputs[:index], x, *inputs[index + 1 :]), inputs[index], order)

    return [price(sign, *inputs), slope(0), slope(0, 2), slope(4) / 100, -slope(1) / 365, slope(2) / 100]


# Each draws the years, the volatility, the deviations out of the money and the greatest size of a rate.
REGIMES = {
    "near the money": lambda: (spread(0.02, 2), between(0.1, 0.8), between(-2, 2), 0.1),
    "the last hour": lambda: (spread(HOUR / 3600, HOUR), between(0.05, 0.8), between(-3, 3), 0.1),
    "tiny volatility": lambda: (spread(0.01, 1), spread(1e-6, 1e-2), between(-3, 3), 0),
    "large noise": lambda: (between(1, 5), between(1, 4), between(-2, 2), 0.1),
    "decades": lambda: (between(10, 100), between(0.1, 0.5), between(-2, 2), 0.1),
    "extreme rates": lambda: (spread(0.1, 5), between(0.1, 0.8), between(-3, 3), 1),
    "deep in the money": lambda: (spread(HOUR, 5), between(0.1, 0.8), between(-12, -3), 0.1),
    "the wing": lambda: (spread(HOUR, 5), between(0.1, 0.8), between(3, 12), 0.1),
    "the far wing": lambda: (spread(HOUR, 5), between(0.1, 0.8), between(12, 35), 0.1),
}


def row(draw):
    years, vol, deviations, most = draw()
    sign = random.choice((-1, 1))
    rate, dividend = (between(-most, most) for _ in range(2))
    years, rate, dividend, vol = (float(f"{x:.4g}") for x in (years, rate, dividend, vol))
    spot = float(f"{STRIKE * math.exp(-sign * deviations * vol * years**0.5 - (rate - dividend) * years):.10g}")
    inputs = [spot, years, rate, dividend, vol]
    return ["call" if sign > 0 else "put", *inputs, *map(float, values(sign, *inputs))]


points = int(sys.argv[1]) if len(sys.argv) > 1 else 8
random.seed(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
print(json.dumps({regime: [row(draw) for _ in range(points)] for regime, draw in REGIMES.items()}))
