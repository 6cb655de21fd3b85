# Surplus production in continuous time. The data are simulated.
title: Simulated ray
model: continuous-production
data:
  catch: catch.csv      # start, end, value
  index: index.csv      # series, time, value
priors:
  n: 2                  # Schaefer's curve
  r: {dist: lognormal, median: 0.3, log_sd: 0.5}
  sdb: {dist: lognormal, median: 0.1, log_sd: 0.5}
  sdc: {dist: lognormal, median: 0.05, log_sd: 0.5}
  alpha: none           # switches off the default priors on the ratios of the SDs
  beta: none
options:
  advice_year: 2025     # 2024 is an interim year
  unit: t
