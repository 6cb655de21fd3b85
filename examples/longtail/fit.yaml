# Growth from simulated length frequencies (see README.md).
#   broadbill modes fit.yaml   finds the modes, and says why each stratum was kept or dropped
#   broadbill fit fit.yaml     goes on to the posterior of K and Linf
model: growth

data:
  lengths: lengths.csv
  # Which of your columns holds what. A stratum is one narrow sample: a fleet in one month.
  columns: {fleet: fleet, stratum: [year, month], lower: lower, count: count}
  # where: {year: {from: 2002}}   # keep some rows, by values or by a range

options:
  # Rough values from the literature. Modes that are too close for a year's growth are refused.
  screen: {rule: gentle, K: 0.5, Linf: 100}
  # hierarchy: paper              # the form of Zhou et al. (2019)

# The defaults scale with the largest mode. Set mu_Linf if old fish are rare in the samples.
# priors:
#   mu_Linf: {dist: lognormal, median: 110, log_sd: 0.2}
