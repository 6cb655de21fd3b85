# Measures the first release, which is built from the history.

release <- "bench/target/release"

measure_release <- function() {
  if (!file.exists(file.path(release, "bench/target/bench.jar"))) {
    dir.create(release, showWarnings = FALSE)
    build <- "git archive %1$s | tar -x -C %2$s && cd %2$s && mvn -B -q -Pbench -DskipTests package && touch runs/target/launcher.stamp"
    if (system(sprintf(build, release_commit, release)) != 0) stop("the release could not be built", call. = FALSE)
  }
  measure_program("release", release, "release ")
  if (quick) return(invisible())
  folder <- file.path(peers, "..", "data", "production", stocks)
  rows <- read.csv(file.path(folder, "stocks.csv"))
  scenarios <- read.csv(file.path(folder, "scenarios.csv"))
  # A command a stock, with the seeds taken in turn.
  for (i in seq_len(nrow(scenarios))) {
    measure("release", stocks, "separate", i, run_stock(rows, scenarios[i, ], seeds[(i - 1) %% length(seeds) + 1]))
  }
}

run_stock <- function(rows, scenario, seed) {
  write.csv(rows[rows$stock == scenario[[2]], -1], file.path(store, "stock.csv"), row.names = FALSE)
  config <- file.path(store, "stock.yaml")
  writeLines(c("model: production", "data: {catch: stock.csv, index: stock.csv}", "priors:",
               sprintf("  %s: {dist: lognormal, median: %s, log_sd: %s}", c("r", "P1"),
                       unlist(scenario[c(3, 5)]), unlist(scenario[c(4, 6)]))), config)
  timed(release, "fit", config, seed, cap = stock_cap)
}
