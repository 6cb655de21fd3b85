# What is measured, and the targets.

seeds <- if (quick) 1 else 1:5
fit_ess <- if (quick) 400 else 4000
cell_ess <- if (quick) 50 else 1000
warm_draws <- if (quick) 1000 else 5000

# Times faster than the release and than the best peer, for whole commands and for the sampling phase.
release_commit <- "212d099"
fit_targets <- list("swordfish-south-atlantic" = c(2, 10), "swordfish-north-pacific" = c(3, 30), "longtail-modes" = c(1, 40))
grid_targets <- c(3, 100)
warm_targets <- c(20, 300)
batch_target <- 4

fits <- names(fit_targets)
pacific <- "swordfish-north-pacific"
grid <- "swordfish-north-pacific-grid"
grid_size <- 32
stocks <- "european-stocks"

# A separate command for one stock is stopped after so many CPU seconds, which flatters the release.
stock_cap <- 45

# Draws a chain: few, for the cost is scaled, but enough for a least ESS of `sound_ess`.
samplers <- c("Stan diagonal", "Stan dense", "JAGS")
peer_draws <- matrix(c(1000, 1000, 25000,
                       1500, 1500, 30000,
                       400, 400, 12000), 3, byrow = TRUE, dimnames = list(fits, samplers))
if (quick) peer_draws <- peer_draws / 10
sound_ess <- 200

# The peer that --all-peers finds the best for each case. By default it alone is run.
usual_best <- setNames(c("Stan dense", "Stan dense", "JAGS"), fits)

# With --all-peers, after the first seed, a peer goes on only if it is within this factor of the best.
contention <- 1.5

# Broadbill's names for the quantities that the peers watch, named by the peers' own.
watched <- function(case) {
  data <- file.path(peers, "..", "data")
  if (case == "longtail-modes") {
    fleets <- unique(read.csv(file.path(data, "growth/iotc_lot/modes.csv"))$fleet)
    labelled <- function(by) c("mu_K", "mu_Linf", sprintf("K[%s]", by), sprintf("Linf[%s]", by))
    return(setNames(labelled(fleets), labelled(seq_along(fleets))))
  }
  years <- read.csv(file.path(data, "production", sub("-grid$", "", case), "catch.csv"))[[1]]
  c(K = "K", r = "r", M = "M", sigma2 = "sigma2", B_Bmsy_last = sprintf("B_Bmsy[%d]", max(years)))
}
