"""Writes distributions.csv from scipy: python3 distributions.py > distributions.csv

A row holds two values a < b, the log density at a, ln P(X <= a), ln P(X >= b), ln P(a <= X <= b), and the mean within them.
"""
import numpy as np
from scipy import stats


class GammaPrecision(stats.rv_continuous):
    """1 / sqrt(G), for a gamma G."""

    def _pdf(self, x, shape, rate):
        return stats.gamma.pdf(x**-2.0, shape, scale=1 / rate) * 2 / x**3

    def _cdf(self, x, shape, rate):
        return stats.gamma.sf(x**-2.0, shape, scale=1 / rate)

    def _sf(self, x, shape, rate):
        return stats.gamma.cdf(x**-2.0, shape, scale=1 / rate)

    def _ppf(self, p, shape, rate):
        return stats.gamma.isf(p, shape, scale=1 / rate) ** -0.5


FAMILIES = {
    "normal": lambda mean, sd: stats.norm(mean, sd),
    "lognormal": lambda median, sd: stats.lognorm(sd, scale=median),
    "t": lambda df, location, scale: stats.t(df, location, scale),
    "gamma": lambda shape, rate: stats.gamma(shape, scale=1 / rate),
    "inverse-gamma": lambda shape, scale: stats.invgamma(shape, scale=scale),
    "gamma-precision": lambda shape, rate: GammaPrecision(a=0)(shape, rate),
    "beta": stats.beta,
    "uniform": lambda lower, upper: stats.uniform(lower, upper - lower),
    "log-uniform": stats.loguniform,
    "poisson": stats.poisson,
    "binomial": lambda trials, chance: stats.binom(int(trials), chance),
    "negative-binomial": lambda mean, size: stats.nbinom(size, size / (size + mean)),
}
CASES = """normal -1 2;lognormal 3 0.7;t 4 1 2;t 1.5 0 0.1;t 300 0 1;gamma 0.6 2;gamma 400 3;inverse-gamma 3 2;gamma-precision 2 0.5
beta 2 5;beta 0.7 0.8;beta 30000 90000;uniform -1 3;log-uniform 0.1 20;poisson 3.5;poisson 2500;binomial 20 0.3;binomial 100000 0.02
negative-binomial 6 1.5;negative-binomial 900 40"""
# The middle, and a far tail.
SHARES = [(0.2, 0.9), (1 - 1e-5, 1 - 1e-7)]

print("distribution,a,b,log_density,log_below,log_above,log_between,mean_between")
for case in CASES.replace("\n", ";").split(";"):
    name, *arguments = case.split()
    X = FAMILIES[name](*map(float, arguments))
    step = 1 if hasattr(X.dist, "pmf") else 0
    bounded = name in ("uniform", "log-uniform") or case == "beta 0.7 0.8"
    for shares in SHARES[:1] if bounded else SHARES:
        a, b = X.ppf(shares)
        between = X.sf(a - step) - X.sf(b)
        if step:
            counts = np.arange(a, b + 1)
            mean = counts @ X.pmf(counts) / between
        else:
            mean = X.expect(lambda x: x / between, lb=a, ub=b)
        density = X.logpmf(a) if step else X.logpdf(a)
        print(case, a, b, density, np.log(X.cdf(a)), np.log(X.sf(b - step)), np.log(between), mean, sep=",")
