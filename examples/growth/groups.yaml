# Length at age by sex and lake. The run writes curves.csv and contrasts.csv.
# The data are simulated: Linf is 64 for females and 56 for males, K is 0.27 in the north and 0.33 in the south, and L0 is 8.
model: growth

data:
  ages: ages.csv
  columns: {factors: [sex, lake]}   # covariates: [temperature] would add slopes

options:
  origin: L0
  unit: cm
  max_age: 15                       # gives natural mortality
  # Each parameter differs by each factor, unless it is pooled here.
  effects:
    L0: {sex: pooled, lake: pooled}
