# Three shapes of the production curve. The data are simulated.
title: Simulated ray
model: continuous-production
data:
  catch: catch.csv
  index: index.csv
priors:
  r: {dist: lognormal, median: 0.3, log_sd: 0.5}
  sdb: {dist: lognormal, median: 0.1, log_sd: 0.5}
  sdc: {dist: lognormal, median: 0.05, log_sd: 0.5}
  alpha: none
  beta: none
options:
  advice_year: 2025
  unit: t
grid:
  priors.n: [1, 2, 3]
