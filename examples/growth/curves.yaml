# 'broadbill grid curves.yaml' weighs four curves, each with and without a difference between the sexes, and averages length at age.
# The data are simulated from the von Bertalanffy curve, with a difference.
model: growth

data:
  ages: ages.csv
  columns: {factors: [sex]}

options: {origin: L0, unit: cm}

grid:
  options.curve: [von-bertalanffy, gompertz, richards, schnute]
  options.effects.all.sex: [pooled, separate]
