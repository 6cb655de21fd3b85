expect_agreement <- function(table, known) {
  rows <- table[known$name, ]
  error <- sqrt(rows[, "sd"]^2 / rows[, "n.eff"] + known$mcse_mean^2)
  testthat::expect_lt(max(abs(rows[, "mean"] - known$mean) / error), 4)
}

test_that("an R2jags script matches JAGS", {
  case <- reference("growth_lakes")
  set.seed(1)
  fit <- jags(case$data, function() case$inits, case$nodes, case$model,
              n.chains = 3, n.iter = 20000, n.burnin = 5000, n.thin = 10)

  expect_agreement(fit$BUGSoutput$summary, case$known)
  expect_equal(dim(fit$BUGSoutput$sims.list$B), c(4500, 12, 3))
  expect_equal(dim(fit$BUGSoutput$sims.list$sigma), c(4500, 1))
  expect_equal(fit$BUGSoutput$mean$B[2, 3], mean(fit$BUGSoutput$sims.array[, , "B[2,3]"]))
})

test_that("a jagsUI script matches JAGS", {
  case <- reference("salmon_run")
  fit <- jags(
    data = case$data, inits = rep(list(case$inits), 2), parameters.to.save = case$nodes, model.file = case$model, n.chains = 2,
    n.adapt = 100, n.iter = 3000, n.burnin = 1000, n.thin = 2, parallel = TRUE, seed = 1, verbose = FALSE
  )

  expect_agreement(fit$summary, case$known)
  expect_equal(fit$mean$lnalpha, mean(fit$sims.list$lnalpha))
  expect_length(fit$sims.list$lnalpha, 2000)
  expect_lt(max(fit$Rhat$p), 1.011)
})

test_that("a model as text, with its data by name, matches JAGS", {
  case <- reference("schaefer_albacore")
  list2env(case$data, environment())

  fit <- jags(as.list(names(case$data)), NULL, case$nodes, paste(readLines(case$model), collapse = "\n"), jags.seed = 1)

  expect_agreement(fit$BUGSoutput$summary, case$known)
})

# With a flat prior, mu is normal about the mean with variance 1/3, and the deviance is its least plus a chi-squared.
test_that("a model as a function gives the known posterior and DIC, in any number of draws", {
  model <- function() {
    mu ~ dnorm(0, 1e-6) %_% T(-100, ) # nolint
    for (i in 2:4) {
      y[i] ~ dnorm(mu, 1)
      twice[i] <- 2 * mu
    }
  }
  expect_warning(
    fit <- jags(list(y = c(NA, 1, 2, 6)), NULL, c("twice", "mu", "typo"), model, n.iter = 20000, n.thin = 1, seed = 1),
    "'typo' is not monitored"
  )

  expect_equal(dim(fit$BUGSoutput$sims.array), c(10000, 3, 5))
  expect_equal(c(fit$mean$twice), c(NA, 6, 6, 6), tolerance = 0.01)
  expect_equal(fit$BUGSoutput$DIC, 14 + 3 * log(2 * pi) + 2, tolerance = 0.01)
  expect_equal(coda::niter(coda::as.mcmc(fit)), 10000)
  expect_error(jags(list(y = 1), NULL, "mu", model, n.itre = 5), "n.itre", class = "broadbill_error")
})
