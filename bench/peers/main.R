# Broadbill beside Stan, JAGS and its first release: measures, one process at a time, then prints the tables.
# The exit code is 1 if a posterior disagrees or Broadbill does not converge; a missed target is only shown.

flags <- paste0(" ", commandArgs(TRUE), collapse = "")
if (!grepl("^( --only (peers|release|broadbill)| --quick| --resume| --all-peers)* ?$", flags)) {
  message("Usage: bench/run peers [--only peers|release|broadbill] [--all-peers] [--resume] [--quick]")
  quit(status = 2)
}
given <- function(flag) grepl(flag, flags, fixed = TRUE)
quick <- given("--quick")
resume <- given("--resume")
all_peers <- given("--all-peers")

peers <- "../shared/peers"
source(file.path(peers, "peers.R"))
for (part in c("plan", "store", "peer-side", "broadbill-side", "release-side", "markdown", "speed", "agreement")) {
  source(file.path("bench/peers", paste0(part, ".R")))
}

wanted <- function(side) !given("--only") || given(paste("--only", side))
if (wanted("peers")) measure_peers()
if (wanted("release")) measure_release()
if (wanted("broadbill")) measure_broadbill()

print_provenance()
print_targets()
print_broadbill()
print_peers()
agreed <- print_agreement()
# The smoke test's grids are too short to converge.
converged <- quick || all(figures("converged", side = "broadbill"))
quit(status = if (agreed && converged) 0 else 1)
