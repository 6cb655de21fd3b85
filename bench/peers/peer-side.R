# Measures Stan and JAGS.

measure_peers <- function() {
  for (case in fits) for (seed in seeds) for (sampler in if (!all_peers) usual_best[[case]] else if (seed == 1) samplers else contenders(case)) {
    # Stan's warm-up cannot be shortened, so the smoke test runs it on one case.
    if (quick && sampler != "JAGS" && case != fits[1]) next
    measure("peers", case, sampler, seed,
            run_peer(benchmark_case(case), sampler, peer_draws[case, sampler], seed, fit_ess))
  }
}

contenders <- function(case) {
  first <- function(field) vapply(samplers, function(sampler) over_seeds(mean, field, case = case, method = sampler, seed = 1), 0)
  fast <- case == pacific & first("rate") * contention >= max(first("rate"))
  samplers[first("cost") <= contention * min(first("cost")) | fast]
}

# The sampler whose median is best, or "" if none is saved.
best_peer <- function(case, field = "cost", pick = which.min) {
  medians <- vapply(samplers, function(sampler) over_seeds(median, field, case = case, method = sampler), 0)
  c(samplers[pick(medians)], "")[1]
}

run_peer <- function(case, sampler, draws, seed, goal) {
  fit <- switch(sampler,
    "Stan diagonal" = fit_stan(case, draws, "diag_e", seed),
    "Stan dense" = fit_stan(case, draws, "dense_e", seed),
    "JAGS" = fit_jags(case, draws, seed))
  each <- function(statistic) apply(fit$draws, 3, statistic)
  ess <- least_ess(fit$draws)
  rhat <- max(each(posterior::rhat))
  divergent <- sum(fit$divergent) / (4 * draws)
  list(cost = cpu_to_ess(fit, goal), cpu = fit$cpu, warmup = fit$warmup, draws = draws, ess = ess,
       rate = ess / (fit$cpu - fit$warmup), rhat = rhat, divergent = divergent,
       converged = isTRUE(ess >= sound_ess && rhat <= 1.05 && divergent <= 0.01),
       mean = as.list(each(mean)), mcse = as.list(each(posterior::mcse_mean)))
}
