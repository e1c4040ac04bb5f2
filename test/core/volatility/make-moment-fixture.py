"""Solves the paper's moment equation, as printed, at 50 digits. Writes moment-fixture.json beside this file."""

import json
from pathlib import Path

from mpmath import erf, exp, findroot, mp, mpf, pi, sqrt

mp.dps = 50
K1 = 0.0173
TRENDS = (
    [1e-12, 1e-6, 1e-3]
    + [step / 40 for step in range(1, 40)]
    + [0.499999, 0.500001, 0.98, 0.9899, 0.9901, 0.999, 1 - 1e-6, 1 - 1e-10]
)


def h(x, y):
    return ((x * x + 1) * erf(x / sqrt(2)) + 2 * x / sqrt(2 * pi) * exp(-x * x / 2)) * y


def variance(k1, k2):
    k1, k2 = mpf(k1), mpf(k2)
    return findroot(lambda x: h(k2 / x, x * x / k2) - k1, (k1 / 10**9, k1), solver="bisect", maxsteps=200) ** 2


cases = [[K1, K1 * trend, float(variance(K1, K1 * trend))] for trend in sorted(TRENDS)]
Path(__file__).with_name("moment-fixture.json").write_text(json.dumps(cases))
