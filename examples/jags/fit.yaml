# A JAGS model of a simulated swordfish stock (see README.md).
#   broadbill check fit.yaml    lists the unknowns, the observed nodes and unused data
#   broadbill fit fit.yaml      samples until converged, and writes the folder fit-run
model: bugs

data:
  model: swordfish.jags
  files: [swordfish.csv]               # R dumps, WinBUGS lists, JSON or tables
  values: {K.mean: 100, r.mean: 0.9}   # these add to the files, or overrule them

options:
  monitor: [K, r, M, Bmsy, Hmsy, MSY, B.Bmsy, H.Hmsy, P]   # by default, all
