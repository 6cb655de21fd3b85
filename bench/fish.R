# Simulators of single fish, which share no code with the growth model.

# Years' worth of growth between two times, at a rate of 1 + C cos(2 pi (t - ts)).
seasonal_years <- function(from, to, C, ts) to - from + C * (sin(2 * pi * (to - ts)) - sin(2 * pi * (from - ts))) / (2 * pi)

# Dated length samples. Each fish has its own birthday, Linf and K, and is fished once it has grown to L50.
dated_lengths <- function(d) {
  years <- 2020 + (-ceiling(9 / d$M)):3
  cohorts <- expand.grid(year = years, second = if (d$gap > 0) 0:1 else 0)
  cohorts$size <- exp(rnorm(nrow(cohorts), 0, d$sd_recruits)) * ifelse(cohorts$second == 1, d$second_size, 1)
  cohorts$pace <- exp(rnorm(nrow(cohorts), 0, d$sd_cohort_K))
  cohorts$born <- cohorts$year + d$tau + cohorts$second * d$gap
  dates <- seq(as.Date("2020-01-15"), by = paste(d$every, "months"), length.out = d$samples)
  do.call(rbind, lapply(dates, function(date) {
    day <- as.POSIXlt(date)
    now <- 1900 + day$year + day$yday / 365.25
    alive <- cohorts$size * exp(-d$M * pmax(now - cohorts$born, 0)) * (cohorts$born < now + 0.2)
    own <- cohorts[sample(nrow(cohorts), 60 * d$fish, TRUE, alive), ]
    n <- nrow(own)
    born <- own$born + rnorm(n, 0, d$sd_birthday)
    K <- d$K * own$pace * exp(rnorm(n, 0, d$cv_K))
    Linf <- d$Linf * exp(rnorm(n, 0, d$cv_Linf))
    true <- Linf * (1 - exp(-K * seasonal_years(born, now, d$C, d$ts)))
    fished <- pmax(now - born + log(1 - pmin(d$L50 / Linf, 0.99)) / K, 0)
    chance <- (born < now) * exp(-d$F * fished) * plogis(true, d$L50, 0.08 * d$L50)
    seen <- true[sample(n, d$fish, prob = chance)] + rnorm(d$fish, 0, 0.005 * d$Linf)
    counts <- table(d$width * (floor(seen[seen > 0] / d$width) + 0.5))
    data.frame(date = format(date), length = as.numeric(names(counts)), count = as.vector(counts))
  }))
}

# A stock and a survey, drawn at random. A quarter have cohorts that differ in K, and a fifth spawn twice a year.
random_design <- function() {
  K <- exp(runif(1, log(0.2), log(1.2)))
  Linf <- runif(1, 25, 150)
  M <- K * runif(1, 1, 2)
  every <- sample(1:2, 1)
  list(K = K, Linf = Linf, M = M, F = M * runif(1), tau = runif(1), sd_birthday = runif(1, 0, 0.05),
       C = rbinom(1, 1, 0.5) * runif(1, 0.2, 0.8), ts = runif(1), cv_K = runif(1, 0.03, 0.12), cv_Linf = runif(1, 0.03, 0.08),
       L50 = Linf * runif(1, 0.12, 0.3), sd_recruits = runif(1, 0.2, 0.6), sd_cohort_K = 0.05 * rbinom(1, 1, 0.25),
       gap = rbinom(1, 1, 0.2) * runif(1, 0.35, 0.6), second_size = runif(1, 0.3, 1),
       every = every, samples = sample(c(12, 18, 24), 1) / every, fish = sample(c(200, 500, 1500), 1), width = signif(Linf / 45, 1))
}
