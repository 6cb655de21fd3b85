# 600 fish were measured. Twelve of each 5 cm were aged, each by two readers.
# The data are simulated, with Linf 60, K 0.3, L0 8 and a reading CV of 0.1.
model: growth

data:
  ages: otoliths.csv
  columns: {readings: [first, second]}

options:
  origin: L0
  unit: cm
  ageing: {stratified: true}   # keeps the fish that have no age; shortest: 20 would state a size limit
