# Reads each export of ExportTest with its real reader, and compares means and R-hats with ours.
invisible(loadNamespace("rstan"))
options(warn = 2)

agree <- function(draws, ours) {
  stopifnot(setequal(dimnames(draws)[[3]], ours$variable))
  draws <- unclass(draws)[, , ours$variable]
  close <- function(a, b) all(is.na(a) == is.na(b), abs(a - b) <= 1e-8 * abs(b), na.rm = TRUE)
  stopifnot(close(apply(draws, 3, mean, na.rm = TRUE), ours$mean))
  stopifnot(close(apply(draws, 3, posterior::rhat), ours$rhat))
}

# Any other warning is an error.
allow_nan <- function(w) if (grepl("undefined values", conditionMessage(w))) invokeRestart("muffleWarning")

labelled <- function(draws, map) {
  draws <- unclass(draws)[, , map$r_name]
  dimnames(draws)[[3]] <- map$variable
  draws
}

for (run in c("fit-run", "walk-run", "grid-run", "odd-run")) {
  message(run)
  # A grid's own means rest on all draws of all cells, not on the resampled ones.
  ours <- read.csv(paste0(run, if (run == "grid-run") "-diagnosis", "/summary.csv"))

  table <- read.csv(paste0(run, "-csv/draws.csv"), check.names = FALSE)
  agree(posterior::as_draws_array(posterior::as_draws_df(table[!endsWith(names(table), "__")])), ours)

  fit <- withCallingHandlers(rstan::read_stan_csv(Sys.glob(paste0(run, "-stan/*.csv"))), warning = allow_nan)
  agree(labelled(as.array(fit), read.csv(paste0(run, "-stan/names.map"))), ours)

  chains <- coda::read.openbugs(paste0(run, "-coda/"), quiet = TRUE)
  agree(labelled(posterior::as_draws_array(chains), read.csv(paste0(run, "-coda/names.map"))), ours)

  if (run == "fit-run") {
    stopifnot(coda::thin(chains) == 2, rstan::get_num_divergent(fit) == sum(table$divergent__))
  }
  if (run == "odd-run") {
    # In the wrong column order, rstan would transpose the matrix without a word.
    stopifnot(all.equal(mean(rstan::extract(fit)$N[, 1, 3]), mean(table[["N[1990,5]"]])))
  }
}
options(warn = 0)
