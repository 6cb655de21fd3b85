test_that("JABBA's arguments give JABBA's posterior", {
  read <- function(file) read.csv(outside("BROADBILL_SHARED", "data/production/hake-namibia", file))
  known <- jsonlite::fromJSON(outside("BROADBILL_SHARED", "reference/production/jabba-hake-namibia.json"))
  config <- do.call(bb_jabba, c(list(read("catch.csv"), read("cpue.csv")), known$build_jabba_arguments))

  ours <- bb_table(bb_fit(config, seed = 1, quiet = TRUE), c("K", "r", "MSY"))

  theirs <- sapply(known$long_run$posterior[c("K", "r", "MSY")], function(each) c(each$mean, each$mcse_mean))
  expect_lt(max(abs(ours$mean - theirs[1, ]) / sqrt(ours$mcse_mean^2 + theirs[2, ]^2)), 4)
})

test_that("JABBA's further arguments reach the model, or are refused by name", {
  config <- bb_jabba(
    swordfish$catch, swordfish$index, model.type = "Pella_m", r.dist = "range", r.prior = c(0.5, 2), sets.var = c(1, 1, 2),
    b.prior = c(0.7, 0.2, 2000, "bk"), proc.dev.all = FALSE, catch.cv = rep(0.1, 55), psi.dist = "beta", psi.prior = c(0.9, 0.05),
    Plim = 0.1, projection = FALSE
  )
  used <- suppressWarnings(bb_optimize(config, seed = 1))$record$config

  expect_equal(used$priors$r, list(dist = "lognormal", median = 1, log_sd = log(4) / 4))
  expect_equal(used$options$shared_tau2$set1, c("early", "late"))
  expect_equal(used$priors$P$`2000`$median, 0.7)
  expect_error(bb_jabba(swordfish$catch, auxiliary = swordfish$index), "JABBA's auxiliary", class = "broadbill_error")
})

test_that("spict's list gives spict's objective, or is refused by name", {
  read <- function(file) read.csv(outside("BROADBILL_SHARED", "data/production/blonde-ray-iberia", file))
  known <- jsonlite::fromJSON(outside("BROADBILL_SHARED", "reference/production/spict-blonde-ray.json"))
  catch <- read("catch.csv")
  index <- read("index.csv")
  inp <- list(
    obsC = catch$value, timeC = catch$start, stdevfacC = catch$sd_factor, obsI = list(index$value), timeI = list(index$time),
    stdevfacI = list(index$sd_factor), maninterval = c(2024, 2025), ini = list(logn = log(2)), phases = list(logn = -1),
    priors = list(logr = c(log(0.22), 0.5, 1), logsdb = c(log(0.15), 0.5), logalpha = c(0, 0, 0), logbeta = c(0, 0, 0))
  )

  expect_equal(bb_optimize(bb_spict(inp), seed = 1)$record$objective, known$fit$objective, tolerance = 1e-6)
  expect_error(bb_spict(c(inp, timevaryinggrowth = TRUE)), "spict's timevaryinggrowth", class = "broadbill_error")
  inp$priors$logB <- c(1, 1, 1, 2000, 1)
  expect_error(bb_spict(inp), "logB", class = "broadbill_error")
})
