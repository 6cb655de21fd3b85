# Growth from twelve monthly length samples, by following their cohorts.
# The data are simulated, with K 0.8, Linf 40, spawning at 0.3 of the year, C 0.5, ts 0.55 and Z 1.8.
model: growth

data:
  lengths: dated.csv
  columns: {date: date, length: length, count: count}   # or date: [year, month]

options:
  method: progression
  seasonal: true
  unit: cm
  # progression: {cohort_effects: true}   # lets cohorts differ in K, as real ones do
