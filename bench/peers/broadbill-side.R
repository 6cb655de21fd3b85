# Measures Broadbill: whole commands from outside, and the sampling phase in a warm JVM.

run_folder <- file.path(store, "run")
config_of <- function(case) file.path(peers, "..", "configs", paste0(case, ".yaml"))
read_output <- function(name) read.csv(file.path(run_folder, name), check.names = FALSE)

measure_broadbill <- function() {
  measure_program("broadbill", ".", "")
  if (quick) return(invisible())
  for (seed in seeds) {
    measure("broadbill", stocks, "batch", seed, {
      run <- launch(".", "batch", config_of(stocks), seed)
      c(run, list(cost = run$cpu))
    })
  }
  measure("broadbill", grid, "cells", 1, run_grid(".", "cells", 1))
}

# Of the checkout at `root`. Its methods are saved with a prefix.
measure_program <- function(side, root, prefix) {
  # The first call after a build makes the class archive, which is no part of a run.
  system2(file.path(root, "broadbill"), "--version", stdout = FALSE)
  for (seed in seeds) {
    for (case in fits) measure(side, case, paste0(prefix, "fit"), seed, run_fit(root, case, seed))
    measure(side, pacific, paste0(prefix, "warm"), seed, run_warm(root, pacific, seed))
    measure(side, grid, paste0(prefix, "pooled"), seed, run_grid(root, "pooled", seed))
  }
}

# One command under GNU time, with its exit code.
timed <- function(root, command, config, seed, ..., cap = "unlimited") {
  unlink(run_folder, recursive = TRUE)
  usage <- tempfile()
  exit <- system2("/usr/bin/time", stdout = FALSE, stderr = FALSE, shQuote(c(
    "-o", usage, "-f", "%e %U %S %M", "prlimit", paste0("--cpu=", cap), file.path(root, "broadbill"), command, config,
    "--out", run_folder, "--seed", seed, "--no-report", "--quiet", ...)))
  used <- scan(text = tail(readLines(usage), 1), quiet = TRUE)
  list(wall = used[1], cpu = used[2] + used[3], megabytes = used[4] * 1024 / 1e6, exit = exit, converged = exit == 0)
}

launch <- function(root, command, config, seed, ...) {
  run <- timed(root, command, config, seed, ...)
  if (!run$exit %in% c(0, 3)) stop("broadbill ", command, " ended with exit code ", run$exit, call. = FALSE)
  sampler <- jsonlite::fromJSON(file.path(run_folder, "run.json"))$sampler
  c(run, if (!is.null(sampler)) list(divergent = sampler$divergent / sampler$iterations))
}

# The cost is scaled up if the run fell short of the goal, and never down.
with_cost <- function(run, ess, goal) c(run, list(ess = ess, cost = run$cpu * max(1, goal / ess)))

run_fit <- function(root, case, seed) {
  run <- launch(root, "fit", config_of(case), seed, "--min-ess", fit_ess)
  quantities <- watched(case)
  summary <- read_output("summary.csv")
  rows <- summary[match(quantities, summary$variable), ]
  named <- function(values) as.list(setNames(values, names(quantities)))
  c(with_cost(run, min(rows$ess_bulk), fit_ess), list(mean = named(rows$mean), mcse = named(rows$mcse_mean)))
}

run_grid <- function(root, method, seed) {
  short <- if (quick) c("--warmup", 150, "--draws", 100)
  run <- launch(root, "grid", config_of(grid), seed, "--min-ess", cell_ess, "--method", method, short)
  with_cost(run, min(read_output("grid.csv")$ess_bulk), cell_ess)
}

run_warm <- function(root, case, seed) {
  jars <- paste(file.path(root, "bench/target", c("bench.jar", "lib/*")), collapse = ":")
  home <- Sys.getenv("JAVA_HOME")
  printed <- system2(if (nzchar(home)) file.path(home, "bin/java") else "java", stdout = TRUE, shQuote(c(
    "--add-modules", "jdk.incubator.vector", "-XX:+UseSerialGC", "-cp", jars,
    "org.broadbill.bench.SamplingPhase", config_of(case), seed, warm_draws, watched(case))))
  if (!is.null(attr(printed, "status"))) stop("the sampling phase could not be timed", call. = FALSE)
  run <- jsonlite::fromJSON(printed)
  c(run, list(rate = run$ess / run$cpu))
}
