# Tag returns, by the likelihood of Francis (1988).
# The data are simulated: fish of 20 and 50 cm grow 10.4 and 2.6 cm a year, with nu 0.2, C 0.6 and ts 0.55.
model: growth

data:
  tags: tags.csv

options:
  seasonal: true
  unit: cm
  francis: {lengths: [20, 50]}   # and bias: true, outliers: true
