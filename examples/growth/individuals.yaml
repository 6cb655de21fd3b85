# Back-calculated lengths, of which each fish gives eight.
# The data are simulated: Linf 60 and K 0.3, which vary among fish by 10% and 15% with a correlation of -0.6, and L0 8.
model: growth

data:
  ages: rings.csv
  columns: {individual: fish}

options:
  origin: L0
  unit: cm
  effects:
    L0: {fish: pooled}
