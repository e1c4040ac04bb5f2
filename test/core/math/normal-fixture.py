"""Writes normal.json: `python3 normal-fixture.py [points per regime] [seed] > normal.json`. Needs mpmath.
A row is x, a step, then at x the distribution, Mills' ratio, the mean overshoot and the ratio's drop over the step.
"""

import json
import random
import sys

from mpmath import mp, mpf, ncdf, npdf

mp.dps = 120
between = random.uniform

REGIMES = {
    "the lower tail": lambda: between(-37, -5),
    "below the fit": lambda: between(-5, -0.75),
    "the fit's negative end": lambda: between(-0.75, 0),
    "near zero": lambda: random.choice((-1, 1)) * 10 ** between(-18, -1),
    "the body": lambda: between(0, 5),
    "the upper tail": lambda: between(5, 40),
    "where the tail underflows": lambda: 10 ** between(1.6, 12),
}


def mills(x):
    return ncdf(-x) / npdf(x)


def row(draw):
    x, step = (mpf(float(f"{value:.5g}")) for value in (draw(), 10 ** between(-14, 2)))
    return [float(value) for value in (x, step, ncdf(x), mills(x), 1 / mills(x) - x, mills(x) - mills(x + step))]


points = int(sys.argv[1]) if len(sys.argv) > 1 else 10
random.seed(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
print(json.dumps({regime: [row(draw) for _ in range(points)] for regime, draw in REGIMES.items()}))
