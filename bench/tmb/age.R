# St. Pierre Bank cod: optimize beside TMB, then the full posterior.
source("bench/tmb/common.R")
load_template("age")

read <- function(name) read.csv(file.path("../shared/data/age/cod-3ps", paste0(name, ".csv")))
years <- 1959:2016
by_age <- function(name, pool) {
  rows <- subset(read(name), age >= 2 & year %in% years)
  tapply(rows[[3]], list(pmin(rows$age, 14), rows$year), pool, na.rm = TRUE)
}
catches <- pmax(by_age("catch-at-age", sum), 0.0005)
landings <- read("landings")$landings / 1000
bounds <- subset(read("landings-bounds"), set == "medium")
indices <- transform(subset(read("survey-indices"), used == 1), age = pmin(age, 14), index = ifelse(is.na(index), 0, index))
indices <- aggregate(index ~ survey + year + timing + age, indices, sum)
survey <- as.integer(factor(indices$survey)) - 1

data <- list(
  logits = apply(catches, 2, function(C) log(C[-13] / rev(cumsum(rev(C)))[-1])),
  spawning_weight = by_age("stock-weight-fpca", mean) * by_age("maturity-fpca", mean),
  catch_weight = by_age("catch-weight-fpca", mean),
  log_lower = log(landings * bounds$lower), log_upper = log(landings * bounds$upper), sd_landings = 0.2, M = 0.2,
  f_key = pmin(0:12, 5), survey = survey, q_key = 5 * survey + pmin(indices$age, 6) - 2,
  age = indices$age - 2, year = indices$year - 1959, timing = indices$timing,
  log_index = log(pmax(indices$index, 0.0005)), censored = as.integer(indices$index < 0.0005))
start <- list(log_q = numeric(20), log_sd_survey = numeric(4), log_sd_f = numeric(6), log_sd_catch = 0,
  log_sd_recruitment = 0, log_sd_survival = 0, atanh_rho_f = 0.1, atanh_rho_catch = 0.1,
  n = matrix(0, 13, 58), f = matrix(0, 6, 58))

# One start each, in turn, so that both meet the same load.
runs <- lapply(1:3, function(seed) {
  tmb <- cpu({
    model <- TMB::MakeADFun(data, start, random = c("n", "f"), DLL = "age", silent = TRUE)
    found <<- nlminb(model$par, model$fn, model$gr)
    errors <<- TMB::sdreport(model)
  })
  c(tmb = tmb, broadbill("optimize", "cod-3ps-soft-landings", "--starts", 1, "--no-report", "--seed", seed))
})
cost <- function(name) median(sapply(runs, `[[`, name))
ours <- runs[[3]]$table("estimates")[sprintf("SSB[%d]", years), ]
cat(sprintf("TMB reaches %.6f in %.1f CPU s, with standard errors and without compiling.\n", found$objective, cost("tmb")))
cat(sprintf("The whole optimize command takes %.1f CPU s, with its search for other modes and no report. SSB differs by at most %.2g%%, and its standard error by %.2g%%.\n",
  cost("cpu"), 100 * max(abs(ours$estimate / errors$value - 1)), 100 * max(abs(ours$se / errors$sd - 1))))

watched <- "^(SSB|sd_|rho_|q\\[)"
posteriors("cod-3ps-soft-landings", watched, "SSB[2016]")
if ("--base" %in% commandArgs(TRUE)) posteriors("cod-3ps-base", watched, "SSB[2016]", 1)
