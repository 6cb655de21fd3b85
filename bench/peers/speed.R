# The tables of speed.

print_provenance <- function() {
  if (quick) print_text("**A smoke test: these figures mean nothing.**")
  for (side in c("peers", "release", "broadbill")) {
    times <- figures("time", side = side)
    name <- c(peers = "The peers", release = "The release", broadbill = "Broadbill")[[side]]
    if (is.null(times)) print_text(paste0(name, ": not measured."))
    else print_text(sprintf("%s: measured from %s to %s UTC, at commit %s.", name, min(times), max(times),
                            toString(unique(figures("commit", side = side)))))
  }
}

# A row of costs, with how many times lower Broadbill's is than the release's and than the best peer's.
versus <- function(label, ours, released, peer, theirs, targets) {
  times <- function(other, target) c(number(other / ours), number(target), yes_no(other / ours >= target))
  c(label, number(ours), number(released), times(released, targets[1]), peer, number(theirs), times(theirs, targets[2]))
}

peer_name <- function(case, peer) {
  unsound <- isTRUE(over_seeds(min, "ess", case = case, method = peer) < sound_ess)
  paste0(peer, if (unsound) sprintf(" (ESS under %d: rough)", sound_ess))
}

print_targets <- function() {
  cat("### Targets\n\n")
  print_text(
    "Cost is CPU seconds to a least bulk effective sample size (ESS) of", number(fit_ess), "or, in the grid,",
    number(cell_ess), "in each cell: the median over seeds. A peer's is its warm-up plus its sampling scaled to that",
    "ESS, without compile time. Broadbill's is the whole command, JVM start included, never scaled down. The peer's",
    "cost for the grid is", grid_size, "times that of a North Pacific single fit to the cells' ESS.",
    "The sampling phase is in milliseconds for an effective draw, with a warm JVM.")
  middle <- function(field, case, method) over_seeds(median, field, case = case, method = method)
  row <- function(label, case, method, peer, theirs, targets) {
    versus(label, middle("cost", case, method), middle("cost", case, paste("release", method)), peer, theirs, targets)
  }
  single <- lapply(fits, function(case) {
    peer <- best_peer(case)
    row(case, case, "fit", peer_name(case, peer), middle("cost", case, peer), fit_targets[[case]])
  })
  peer <- best_peer(pacific)
  of <- function(field) figures(field, case = pacific, method = peer)
  theirs <- grid_size * median(c(of("warmup") + cell_ess / of("rate"), if (!nzchar(peer)) NA))
  pooled <- row(paste0(grid, ", pooled"), grid, "pooled", peer_name(pacific, peer), theirs, grid_targets)
  peer <- best_peer(pacific, "rate", which.max)
  each <- function(method) 1000 / middle("rate", pacific, method)
  warm <- versus(paste0(pacific, ", sampling phase"), each("warm"), each("release warm"), peer_name(pacific, peer), each(peer), warm_targets)
  batch <- versus(paste0(stocks, ", batch"), middle("cost", stocks, "batch"),
                  over_seeds(sum, "cpu", method = "separate"), "-", NA, c(batch_target, NA))
  print_table(c("case", "Broadbill", "release", "times", "target", "met", "best peer", "its cost", "times", "target", "met"),
              c(single, list(pooled, warm, batch)))
  print_text("Peak memory of any of Broadbill's commands:", number(over_seeds(max, "megabytes", side = "broadbill"), " MB."),
             "Of the release's separate commands,", sum(figures("converged", method = "separate")), "converged, and",
             sum(!figures("exit", method = "separate") %in% c(0, 3)), "failed or were stopped at", stock_cap, "CPU seconds.")
}

# A row for each case and method that is saved. `cells` is given a function that sums up a field over seeds.
rows_of <- function(methods, cells) {
  rows <- list()
  for (case in c(fits, grid, stocks)) for (method in methods) {
    converged <- figures("converged", case = case, method = method)
    if (is.null(converged)) next
    of <- function(statistic, field) over_seeds(statistic, field, case = case, method = method)
    costs <- toString(vapply(figures("cost", case = case, method = method), number, ""))
    rows <- c(rows, list(c(case, method, costs, number(of(min, "ess")), percent(of(max, "divergent")), cells(of),
                           sprintf("%d of %d", sum(converged), length(converged)))))
  }
  rows
}

print_broadbill <- function() {
  cat("### Broadbill's runs\n\n")
  print_text("ESS, divergent share and memory are those of the worst seed; times are medians.")
  print_table(
    c("case", "run", "cost by seed", "least ESS", "divergent", "CPU s", "wall s", "peak MB", "converged"),
    rows_of(c("fit", "pooled", "cells", "batch", "release fit", "release pooled"), function(of) {
      c(number(of(median, "cpu")), number(of(median, "wall")), number(of(max, "megabytes")))
    }))
}

print_peers <- function() {
  cat("### The peers' runs\n\n")
  print_text("A run has converged if its least ESS is at least", sound_ess, "(below which its scaled cost is rough),",
             "R-hat is at most 1.05, and at most 1% of its iterations diverged. ")
  print_table(
    c("case", "peer", "cost by seed", "least ESS", "divergent", "R-hat", "draws a chain", "warm-up s", "CPU s", "converged"),
    rows_of(samplers, function(of) {
      c(sprintf("%.3f", of(max, "rhat")), number(of(max, "draws")), number(of(median, "warmup")), number(of(median, "cpu")))
    }))
}
