# Reads each Stan export of ExportTest with cmdstanr.
open <- function(run) cmdstanr::as_cmdstan_fit(Sys.glob(paste0(run, "-stan/*.csv")))

for (run in c("fit-run", "walk-run", "grid-run", "odd-run")) {
  message(run)
  ours <- read.csv(paste0(run, "/draws.csv"))
  stopifnot(all.equal(as.vector(open(run)$draws("K")), ours$K))
}

# K is sampled as its logarithm, and comes first.
for (run in c("fit-run", "diagonal-run")) {
  ours <- read.csv(paste0(run, "/draws.csv"))
  metric <- open(run)$inv_metric()[[2]]
  stopifnot(isSymmetric(metric), all.equal(metric[1, 1], var(log(ours$K[ours$.chain == 2]))))
}
stopifnot(identical(dim(open("cell")$inv_metric()[[1]]), dim(metric)))
