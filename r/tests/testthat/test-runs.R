test_that("one seed gives the command line's draws", {
  folder <- tempfile()
  words <- c("fit", file.path(demo, "fit.yaml"), "--seed 1 --no-report --out", folder)
  system2(outside("BROADBILL_LAUNCHER"), words, stdout = FALSE)

  expect_identical(fit$files[["draws.csv"]], bb_read(folder)$files[["draws.csv"]])
  expect_output(print(bb_read(folder)), "Converged.*sigma2")
  expect_drawn(plot(bb_read(folder), "kobe"))
  expect_false(file.exists(file.path(folder, "report.html")))
})

test_that("tables have years and series as columns", {
  expect_equal(bb_table(fit, "B")$year, 1952:2007)
  expect_equal(bb_table(fit, "q")$series, c("early", "late", "coastal"))
  expect_equal(summary(fit)$mean[1], mean(bb_table(fit, "draws")$K))
  expect_output(print(fit), "^Converged")
  expect_error(bb_table(fit, "b"), "quantities are: K", class = "broadbill_error")
})

test_that("a saved run goes on to other packages, plots and advice", {
  saveRDS(fit, path <- tempfile())
  saved <- readRDS(path)

  expect_equal(posterior::as_draws_df(saved)$`B[1990]`, bb_table(fit, "draws")$`B[1990]`)
  expect_equal(coda::nchain(coda::as.mcmc.list(saved)), 4)
  criteria <- bb_table(bb_compare(only = saved), "weights")
  expect_equal(suppressWarnings(loo::loo(saved))$estimates["elpd_loo", 1], criteria$elpd_loo, tolerance = 0.01)
  advice <- bb_project(saved, catch = c(0, 12.5), years = 2)
  expect_equal(unique(bb_table(advice, "kobe")$scenario), c("catch 0", "catch 12.5"))
  expect_drawn(plot(advice))
  expect_gt(nrow(posterior::as_draws_df(advice)), 100)
})

test_that("grids, batches, optima and retrospectives take lists", {
  grid <- bb_grid("production", swordfish, priors, grid = list(priors.K.mean = c(75, 150)), seed = 1, quiet = TRUE)
  expect_equal(bb_table(grid, "grid")$priors.K.mean, c(75, 150))
  expect_drawn(plot(grid, "weights"))
  batch <- bb_batch("production", swordfish, priors, scenarios = list(base = list(), fixed = list(priors.M = 1)), seed = 1)
  expect_identical(bb_read(batch, "base")$files[["draws.csv"]], fit$files[["draws.csv"]])
  expect_equal(bb_table(bb_optimize("production", swordfish, c(priors, M = 2), seed = 1), "M")$estimate, 2)
  expect_true("B" %in% summary(bb_retro("production", swordfish, priors, peels = 1, optimize = TRUE, seed = 1))$variable)
})

test_that("every figure of every model is a ggplot", {
  for (model in c("production", "continuous-production", "growth", "age", "size", "bugs")) {
    config <- file.path(bb_example(model), if (model == "growth") "groups.yaml" else "fit.yaml")
    run <- suppressWarnings(bb_fit(config, seed = 1, chains = 2, warmup = 20, draws = 20, quiet = TRUE, out = tempfile()))
    figures <- gsub(".*figure-|\\.csv", "", grep("figure-", names(run$files), value = TRUE))
    expect_gt(length(figures), 3)
    for (figure in figures) expect_drawn(plot(run, figure))
  }
})

test_that("mistakes and doubts are conditions", {
  expect_error(bb_fit("production", swordfish, list(k = 1)), "^priors.k: .*'K'", class = "broadbill_input_error")
  wrong <- swordfish
  wrong$catch$catch[3] <- -1
  expect_error(bb_fit("production", wrong), "catch.csv, line 4", class = "broadbill_input_error")
  short <- function() bb_fit("production", swordfish, priors, draws = 10, seed = 1)
  expect_s3_class(tryCatch(short(), warning = identity), "broadbill_warning")
  expect_false(suppressWarnings(short())$converged)
})
