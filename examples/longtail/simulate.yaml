# The simulation test of Zhou et al. (2019): five fleets, four years, five months, two year classes.
#   broadbill simulate simulate.yaml                   writes lengths.csv and the truth behind it
#   broadbill simulate simulate.yaml --replicates 24   also fits 24 such data sets and scores them
model: growth

options:
  # The design. Keys that are left out are as in the paper.
  simulation: {years: 4, months: 5, recruits: 10000, Z: 0.3}
  # How replicates are fitted.
  screen: {rule: gentle, K: 0.5, Linf: 100}

sampler: {seed: 2019}
