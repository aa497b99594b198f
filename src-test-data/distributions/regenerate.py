#!/usr/bin/env python3
"""Writes the expected tails in this folder with mpmath, by integrating each density. Run it from this folder."""
import itertools
from multiprocessing import Pool

from mpmath import exp, inf, log, loggamma, mp, mpf, ncdf, npdf, nstr, quad, sqrt

mp.dps = 40


def tail(log_density, x, spread):
    """The integral over u = log(statistic) from log x upwards, on panels that double in width."""
    start = log(mpf(x))
    peak = log_density(max(start, 0))
    points = [start] + [start + spread * 2**k for k in range(-12, 16)]
    points = sorted(set(points + [k * spread for k in range(-8, 9) if k * spread > start]))
    while len(points) > 2 and points[-2] > 0 and log_density(points[-2]) < peak - 120:
        points.pop()
    return quad(lambda u: exp(log_density(u) - peak), points) * exp(peak)


def f_tail(f, df, error_df):
    a, b = mpf(df) / 2, mpf(error_df) / 2
    constant = loggamma(a + b) - loggamma(a) - loggamma(b) + a * log(a / b)
    return tail(lambda u: constant + a * u - (a + b) * log(1 + a / b * exp(u)), f, sqrt(1 / a + 1 / b))


def chi_squared_tail(x, df):
    a = mpf(df) / 2
    return tail(lambda u: a * (log(a) + u - exp(u)) - loggamma(a), mpf(x) / df, 1 / sqrt(a))


def t_tail(t, df):
    return f_tail(mpf(t) ** 2, 1, df) / 2


def range_tail(q, groups, df):
    """The density of the range, times the chance that the estimated deviation is under range / q."""
    with mp.workdps(18):
        def integrand(w):
            inner = lambda z: npdf(z + w / 2) * npdf(z - w / 2) * (ncdf(z + w / 2) - ncdf(z - w / 2)) ** (groups - 2)
            scale = exp(-w * w / 4)
            density = 2 * groups * (groups - 1) * scale * quad(lambda z: inner(z) / scale, [0, 1, 2, 4, 7], method="gauss-legendre", maxdegree=4)
            return density * (1 if df == inf else mp.gammainc(mpf(df) / 2, 0, df * (w / q) ** 2 / 2, regularized=True))

        points = [q + k / 4 for k in range(40)] if df == inf else [0, 1e-3, 1e-2, 0.1] + [k / 2 for k in range(1, 64)]
        return quad(integrand, points, method="gauss-legendre", maxdegree=3)


def write(name, header, function, cases):
    cases = list(cases)
    with Pool() as pool, open(name, "w") as file:
        print(header + ",p", file=file)
        for case, p in zip(cases, pool.starmap(function, cases)):
            if mpf("1e-300") < p < 0.99999:
                print(*("Infinity" if x == inf else repr(x) for x in case), nstr(p, 16), sep=",", file=file)


def spread_out(centre, deviation, far):
    return [centre * float(exp(z * min(deviation, 1))) for z in (-3, -0.01, 0.3, 2, 9, 35)] + far


DFS = [0.05, 0.7, 1, 3, 36.5, 1e3, 1e6, 1e9]
write("f.csv", "f,df,errorDf", f_tail,
      ((f, a, b) for a, b in itertools.product(DFS, DFS) for f in spread_out(1, sqrt(2 / a + 2 / b), [200.0] * (a < 10) + [1e190] * (b < 10))))
write("chi-squared.csv", "x,df", chi_squared_tail, ((x, df) for df in DFS for x in spread_out(df, sqrt(2 / df), [1350.0] * (df < 100))))
write("t.csv", "t,df", t_tail, itertools.product([1e-3, 0.9, 1.0, 2.5, 12.0, 36.0, 1e8, 1e290], DFS))
write("studentized-range.csv", "q,groups,df", range_tail,
      itertools.product([3.5, 6.5, 11.0, 24.0], [3, 12, 500], [1, 2.5, 20, 150, inf]))
