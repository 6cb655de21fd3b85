# The single-stock grid of Ishimura and Brodziak (2009), on a simulated stock (see README.md).
#   broadbill grid grid.yaml
model: bugs

data:
  model: swordfish.jags
  files: [swordfish.csv]

# These values reach only priors, so all 32 cells share one run.
grid:
  data.values.K.mean: [75, 100, 125, 150]
  data.values.r.mean: [0.5, 0.6, 0.7, 0.8, 0.9, 1.1, 1.2, 1.3]

options:
  monitor: [K, r, M, Bmsy, Hmsy, MSY, B.Bmsy, H.Hmsy, P]
