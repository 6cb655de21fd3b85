"""Writes priors.csv: python3 priors.py > priors.csv

Each density is its textbook formula without its constant. The constant, the mean and the quantiles
come from mpmath's quadrature and root finding at 30 digits. Untruncated rows are checked against scipy.
"""
from mpmath import mp, mpf, exp, inf, log, nstr, quad, findroot, sqrt, fabs
from scipy import stats

mp.dps = 30
PROBABILITIES = ["0.025", "0.5", "0.975"]
PRIORS = """
lognormal mean=150 cv=0.5
lognormal mean=150 log_sd=1.2
lognormal median=0.3 cv=2
lognormal median=2e5 log_sd=0.05
lognormal median=1 log_sd=1 lower=0.5
lognormal median=1 log_sd=1 upper=2
lognormal mean=150 cv=0.5 lower=100 upper=400
lognormal median=1 log_sd=0.2 lower=20
lognormal median=1 log_sd=0.2 upper=0.05
normal mean=-3 sd=0.01
normal mean=1 sd=2 lower=-1
normal mean=1 sd=2 upper=0
normal mean=1 sd=2 lower=-1 upper=6
normal mean=0 sd=1 lower=30
normal mean=0 sd=1 upper=-30
normal mean=0 sd=1 lower=12 upper=12.1
half-normal sd=3
half-normal sd=3 lower=-5 upper=2
half-normal sd=3 lower=40
student-t df=4 location=-2 scale=3
student-t df=1 location=0 scale=2.5
student-t df=1 location=0 scale=2.5 lower=0
student-t df=1 location=0 scale=2.5 lower=0 upper=1e6
student-t df=1.2 location=0 scale=1 lower=0
student-t df=1.2 location=0 scale=1 upper=3
student-t df=3 location=1 scale=2 lower=-4 upper=2
student-t df=5 location=0 scale=1 lower=1e4
gamma shape=3 rate=0.02
gamma shape=0.1 rate=10
gamma shape=2 rate=2 lower=0.5 upper=3
gamma shape=2 rate=2 lower=100
gamma shape=20 rate=1 upper=0.1
inverse-gamma shape=4 scale=0.01
inverse-gamma shape=0.5 scale=2
inverse-gamma shape=1.2 scale=2 lower=1
inverse-gamma shape=0.001 scale=0.001 upper=1
inverse-gamma shape=4 scale=3 lower=1e4
inverse-gamma shape=4 scale=3 upper=0.02
beta a=2 b=5
beta a=0.5 b=0.8
beta mean=0.7 cv=0.1
beta a=2 b=5 lower=0.2
beta a=2 b=50 lower=0.9
beta a=30 b=2 upper=0.01
uniform lower=-3 upper=5
uniform lower=0 upper=1e-3
uniform lower=10 upper=1e6
log-uniform lower=1e-12 upper=1e3
log-uniform lower=5 upper=6
exponential rate=4
exponential mean=4
exponential rate=4 lower=1 upper=2
exponential rate=1 lower=500
"""


def form(dist, a):
    """The log kernel, the support and scipy's version."""
    f = {name: float(value) for name, value in a.items()}
    if dist == "lognormal":
        s = a["log_sd"] if "log_sd" in a else sqrt(log(1 + a["cv"] ** 2))
        m = log(a["median"]) if "median" in a else log(a["mean"]) - s * s / 2
        peer = stats.lognorm(float(s), scale=float(exp(m)))
        return lambda x: -(((log(x) - m) / s) ** 2) / 2 - log(x), 0, inf, peer
    if dist == "normal":
        return lambda x: -(((x - a["mean"]) / a["sd"]) ** 2) / 2, -inf, inf, stats.norm(f["mean"], f["sd"])
    if dist == "half-normal":
        return lambda x: -((x / a["sd"]) ** 2) / 2, 0, inf, stats.halfnorm(scale=f["sd"])
    if dist == "student-t":
        n, peer = a["df"], stats.t(f["df"], f["location"], f["scale"])
        return lambda x: -(n + 1) / 2 * log(1 + ((x - a["location"]) / a["scale"]) ** 2 / n), -inf, inf, peer
    if dist == "gamma":
        peer = stats.gamma(f["shape"], scale=1 / f["rate"])
        return lambda x: (a["shape"] - 1) * log(x) - a["rate"] * x, 0, inf, peer
    if dist == "inverse-gamma":
        peer = stats.invgamma(f["shape"], scale=f["scale"])
        return lambda x: -(a["shape"] + 1) * log(x) - a["scale"] / x, 0, inf, peer
    if dist == "beta":
        if "mean" in a:
            n = a["mean"] * (1 - a["mean"]) / (a["mean"] * a["cv"]) ** 2 - 1
            a = {"a": n * a["mean"], "b": n * (1 - a["mean"])}
        peer = stats.beta(float(a["a"]), float(a["b"]))
        return lambda x: (a["a"] - 1) * log(x) + (a["b"] - 1) * log(1 - x), 0, 1, peer
    if dist == "exponential":
        rate = a["rate"] if "rate" in a else 1 / a["mean"]
        return lambda x: -rate * x, 0, inf, stats.expon(scale=float(1 / rate))
    return (lambda x: 0, -inf, inf, None) if dist == "uniform" else (lambda x: -log(x), 0, inf, None)


def row(line):
    dist, *pairs = line.split()
    a = {name: mpf(value) for name, value in (pair.split("=") for pair in pairs)}
    kernel, start, end, peer = form(dist, a)
    lower, upper = max(mpf(start), a.get("lower", -inf)), min(mpf(end), a.get("upper", inf))

    # Integrate over u, where x(u) fills the interval and the integrand dies away on both sides.
    if lower > -inf and upper < inf:
        x = lambda u: lower + (upper - lower) / (1 + exp(-u))
        slope = lambda u: (upper - lower) / (2 + exp(u) + exp(-u))
    elif lower > -inf:
        x, slope = lambda u: lower + exp(u), exp
    elif upper < inf:
        x, slope = lambda u: upper - exp(-u), lambda u: exp(-u)
    else:
        x, slope = lambda u: peer.median() + mp.sinh(u), mp.cosh
    height = lambda u: kernel(x(u)) + log(slope(u)) if lower < x(u) < upper else -inf
    top, peak = max((height(mpf(k) / 20), mpf(k) / 20) for k in range(-800, 800))
    g = lambda u: exp(height(u) - top) if height(u) > top - 1000 else 0
    knots = sorted(peak + side * mpf(2) ** k for side in (-1, 1) for k in range(-7, 10))
    below = [0]
    for left, right in zip(knots, knots[1:]):
        below.append(below[-1] + quad(g, [left, right]))
    total = below[-1]

    heavy = a.get("df", a["shape"] if dist == "inverse-gamma" else 2) <= 1 and upper == inf
    if heavy:
        mean = "Infinity" if lower > -inf else "NaN"
    else:
        mean = nstr(quad(lambda u: x(u) * g(u), knots) / total, 16)
    cells = [mean]
    for p in map(mpf, PROBABILITIES):
        k = max(i for i, mass in enumerate(below) if mass <= p * total)
        gap = lambda u: (below[k] + quad(g, [knots[k], u])) / total - p
        q = x(findroot(gap, (knots[k], knots[k + 1]), solver="pegasus", tol=1e-24, maxsteps=200))
        density = kernel(q) - top - log(total)
        if "lower" not in a and "upper" not in a:
            assert fabs(peer.cdf(float(q)) - p) < 1e-9 and fabs(peer.logpdf(float(q)) - density) < 1e-8, line
        cells += [nstr(q, 16), nstr(density, 16)]
    return ",".join([line] + cells)


print("prior,mean," + ",".join(f"q{p},log_density" for p in PROBABILITIES))
for line in PRIORS.strip().splitlines():
    print(row(line), flush=True)
