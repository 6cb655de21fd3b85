# Sensitivity runs on a simulated swordfish stock (see README.md).
#   broadbill batch batch.yaml    fits each scenario for itself, and overlays them in one report
#   broadbill grid batch.yaml     averages them instead
model: production
data:
  catch: single-catch.csv
  index: single-cpue.csv
priors:
  K: {dist: lognormal, mean: 100, cv: 0.5}
  r: {dist: lognormal, mean: 0.9, cv: 0.5}
options:
  unit: thousand t

# A scenario is a name and what it changes, by dotted paths into this file.
scenarios:
  base: {}
  no-coastal: {data.leave_out: [coastal]}
  low-r: {priors.r.mean: 0.4, priors.r.cv: 0.2}
