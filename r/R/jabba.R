# The arguments of JABBA's build_jabba as a config. docs/jabba.md gives each conversion.

lognormal <- function(median, ...) list(dist = "lognormal", median = median, ...)

refuse <- function(names, program) {
  if (length(names)) fail("Broadbill cannot honour ", program, " ", toString(names), ". Leave that out, or see the manual.")
}

one_of <- function(value, choices, name) {
  if (!value[1] %in% choices) fail(name, " is '", value[1], "'. Give one of: ", toString(choices), ".")
  value[1]
}

# nolint start: object_name_linter.
bb_jabba <- function(catch, cpue = NULL, se = NULL, assessment = NULL, scenario = NULL, model.type = "Schaefer",
                     add.catch.CV = TRUE, catch.cv = 0.1, catch.error = "random", Plim = 0, r.dist = "lnorm",
                     r.prior = c(0.2, 0.5), K.dist = "lnorm", K.prior = NULL, psi.dist = "lnorm", psi.prior = c(0.9, 0.25),
                     b.prior = FALSE, BmsyK = 0.4, shape.CV = 0.3, sets.q = NULL, sigma.est = TRUE, sets.var = NULL,
                     fixed.obsE = NULL, sigma.proc = TRUE, proc.dev.all = TRUE, igamma = c(4, 0.01), P_bound = c(0.02, 1.3),
                     sigmaobs_bound = 1, sigmaproc_bound = 0.2, catch.metric = NULL, harvest.label = NULL, verbose = TRUE, ...) {
  # nolint end
  usual <- list(projection = FALSE, q_bounds = c(1e-30, 1000), K_bounds = c(0.01, 1e10))
  rest <- list(...)
  refuse(Filter(function(name) !isTRUE(all.equal(rest[[name]], usual[[name]], tolerance = 1e-12)), names(rest)), "JABBA's")
  type <- one_of(model.type, c("Schaefer", "Fox", "Pella", "Pella_m"), "model.type")
  # JABBA takes its tables by position, and each further column as a series.
  by_year <- function(table, series = names(table)[-1]) {
    if (!is.null(table)) stats::setNames(as.data.frame(table), c("year", series))
  }
  series <- names(cpue)[-1]
  data <- list(catch = by_year(catch), index = by_year(cpue), se = by_year(se, series))
  data$series <- if (length(series)) as.list(series)
  data$catch_columns <- as.list(names(catch)[-1])
  if (add.catch.CV && length(catch.cv) > 1) {
    data$catch$cv <- sqrt(expm1(catch.cv^2))
    data$columns <- list(catch_cv = "cv")
  }
  priors <- list(
    r = jabba_prior(r.prior, one_of(r.dist, c("lnorm", "range"), "r.dist"), "log_sd"),
    K = jabba_prior(K.prior, one_of(K.dist, c("lnorm", "range"), "K.dist"), "cv"),
    psi = jabba_prior(psi.prior, one_of(psi.dist, c("lnorm", "beta"), "psi.dist"), "cv"),
    sigma2 = if (isTRUE(sigma.proc)) list(dist = "inverse-gamma", shape = igamma[1], scale = igamma[2]) else sigma.proc^2,
    tau2 = if (!sigma.est) 0
  )
  options <- list(
    form = "jabba", curve = c("schaefer", "fox", "pella-tomlinson")[match(type, c("Schaefer", "Fox"), 3)],
    bmsy_k = if (startsWith(type, "Pella")) BmsyK, shape_log_sd = if (type == "Pella_m") shape.CV,
    catch_error = if (is.null(data$columns)) catch.cv[1] * add.catch.CV,
    catch_underreported = add.catch.CV && one_of(catch.error, c("random", "under"), "catch.error") == "under",
    low_biomass_limit = if (Plim > 0) Plim, shared_q = jabba_sets(sets.q, series, "sets.q"),
    shared_tau2 = jabba_sets(sets.var, series, "sets.var"), fixed_obs_error = fixed.obsE,
    process_error_from = jabba_first_error(proc.dev.all, data$index), catch_only = is.null(cpue),
    soft_bounds = list(P = P_bound, sigma = c(0, sigmaproc_bound), tau = c(0, sigmaobs_bound), K = jabba_bounds(data)),
    unit = if (length(catch.metric)) gsub("[()]", "", catch.metric)
  )
  title <- if (length(c(assessment, scenario))) paste(c(assessment, scenario), collapse = ", ")
  list(model = "production", title = title, data = data, priors = c(priors, jabba_status(b.prior)), options = options)
}

jabba_bounds <- function(data) c(0.01, 1e10) * mean(rowSums(data$catch[unlist(data$catch_columns)], na.rm = TRUE))

# The spread of r is a log-scale SD, and that of K and psi a CV. A range of K is shifted up.
jabba_prior <- function(given, form, spread) {
  if (is.null(given)) return(NULL)
  if (is.character(given)) {
    ranges <- list(High = c(0.6, 1.5), Medium = c(0.2, 0.8), Low = c(0.05, 0.5), `Very low` = c(0.015, 0.1))
    return(jabba_prior(ranges[[one_of(given, names(ranges), "r.prior")]], "range", spread))
  }
  s <- log(given[2] / given[1]) / 4
  switch(form,
    range = lognormal(sqrt(prod(given)) * exp((spread == "cv") * s^2 / 2), log_sd = s),
    beta = list(dist = "beta", mean = given[1], cv = given[2]),
    c(lognormal(given[1]), stats::setNames(list(given[2]), spread))
  )
}

jabba_sets <- function(sets, series, name) {
  if (length(sets) && length(sets) != length(series)) {
    fail(name, " needs one number for each of the ", length(series), " indices.")
  }
  if (!anyDuplicated(sets)) return(NULL)
  groups <- Filter(function(members) length(members) > 1, split(series, paste0("set", sets)))
  lapply(groups, as.list)
}

jabba_first_error <- function(all, index) {
  if (is.numeric(all) && all > 1) return(all)
  if (!all && !is.null(index)) min(index$year[rowSums(!is.na(index[-1])) > 0])
}

jabba_status <- function(given) {
  if (as.character(given[1]) %in% c("FALSE", "0")) return(NULL)
  kinds <- c(bk = "P", bbmsy = "B_Bmsy", ffmsy = "H_Hmsy")
  if (is.na(given[3])) fail("b.prior needs its year, as in c(0.4, 0.3, 2015, \"bk\").")
  prior <- stats::setNames(list(lognormal(as.numeric(given[1]), log_sd = as.numeric(given[2]))), given[3])
  stats::setNames(list(prior), kinds[[one_of(c(given[-(1:3)], "bk"), names(kinds), "The type of b.prior")]])
}
