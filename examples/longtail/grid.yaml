# How far do the screen's assumed values steer the answer? The data are simulated (see README.md).
#   broadbill grid grid.yaml
model: growth

data:
  lengths: lengths.csv
  # Which of your columns holds what. A stratum is one narrow sample: a fleet in one month.
  columns: {fleet: fleet, stratum: [year, month], lower: lower, count: count}
  # where: {year: {from: 2002}}   # keep some rows, by values or by a range

grid:
  options.screen.K: [0.3, 0.5, 0.7]
  options.screen.Linf: [80, 100, 130]
