# Three simulated swordfish stocks in one command (see README.md).
#   broadbill batch stocks.yaml
model: production

# What the stocks share. Each row of the table fills in the rest.
priors:
  K: {dist: lognormal, cv: 0.5}
  r: {dist: lognormal, mean: 0.9, cv: 0.5}
options:
  unit: thousand t

# A column 'name', then a column for each dotted path. A blank cell changes nothing.
# For stocks that share one data file, a column such as data.where.stock picks each one's rows.
scenarios: stocks.csv
