# Broadbill beside Stan and JAGS: measures, one process at a time, then prints the tables.
# The exit code is 1 if a posterior disagrees or Broadbill does not converge; a missed target is only shown.

flags <- paste0(" ", commandArgs(TRUE), collapse = "")
if (!grepl("^( --only (peers|broadbill)| --quick| --resume)* ?$", flags)) {
  message("Usage: bench/run peers [--only peers|broadbill] [--resume] [--quick]")
  quit(status = 2)
}
given <- function(flag) grepl(flag, flags, fixed = TRUE)
quick <- given("--quick")
resume <- given("--resume")

peers <- "../shared/peers"
source(file.path(peers, "peers.R"))
for (part in c("plan", "store", "peer-side", "broadbill-side", "markdown", "speed", "agreement")) {
  source(file.path("bench/peers", paste0(part, ".R")))
}

if (!given("--only broadbill")) measure_peers()
if (!given("--only peers")) measure_broadbill()

print_provenance()
print_targets()
print_broadbill()
print_peers()
agreed <- print_agreement()
# The smoke test's grids are too short to converge.
converged <- quick || all(figures("converged", side = "broadbill"))
quit(status = if (agreed && converged) 0 else 1)
