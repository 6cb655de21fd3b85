# spict's list of inputs as a config. docs/spict.md gives each conversion.

spict_fields <- c(
  "obsC", "timeC", "dtc", "stdevfacC", "obsI", "timeI", "stdevfacI", "obsE", "timeE", "dte", "stdevfacE", "dteuler", "robflagc",
  "robflagi", "robflage", "msytype", "maninterval", "priors", "ini", "phases", "catchunit", "nseasons"
)

# These steer only its optimiser or its output.
spict_idle <- c(
  "optimiser", "optimiser.control", "optim.method", "getReportCovariance", "getJointPrecision", "maneval", "reportmode"
)

spict_names <- c(
  logn = "n", logalpha = "alpha", logbeta = "beta", logr = "r", logK = "K", logm = "m", logq = "q", logqf = "qf", logsdb = "sdb",
  logsdf = "sdf", logsdc = "sdc", logsdi = "sdi", logsde = "sde", logbkfrac = "P1"
)

bb_spict <- function(inp) {
  refuse(setdiff(names(inp), c(spict_fields, spict_idle)), "spict's")
  field <- function(name) inp[[name]]
  as_list <- function(x) if (is.list(x) || is.null(x)) x else list(x)
  indices <- as_list(field("obsI"))
  series <- sprintf("index%d", seq_along(indices))
  data <- list(
    catch = spict_intervals(field("obsC"), field("timeC"), field("dtc"), field("stdevfacC")),
    effort = spict_intervals(field("obsE"), field("timeE"), field("dte"), field("stdevfacE")),
    index = do.call(rbind, lapply(seq_along(indices), function(k) {
      time <- as_list(field("timeI"))[[k]] %||% seq_along(indices[[k]])
      sd_factor <- as_list(field("stdevfacI"))[[k]] %||% 1
      data.frame(series = series[k], time, value = indices[[k]], sd_factor)
    }))
  )
  # spict leaves out what is not positive.
  data <- lapply(data, function(table) if (!is.null(table)) table[which(table$value > 0), ])
  list(model = "continuous-production", data = data, priors = spict_priors(inp, series), options = spict_options(inp, series))
}

spict_options <- function(inp, series) {
  field <- function(name) inp[[name]]
  flagged <- function(name, count = 1) rep_len(unlist(field(name)) %||% 0, count) == 1
  robust <- c("catch"[flagged("robflagc")], "effort"[flagged("robflage")], series[flagged("robflagi", length(series))])
  interval <- field("maninterval")
  if (length(interval) && !isTRUE(interval[1] %% 1 == 0 && diff(interval) == 1)) {
    refuse("maninterval, unless it is one calendar year", "spict's")
  }
  seasons <- field("nseasons")
  if (length(seasons) && !seasons %in% c(1, 4)) refuse("nseasons, unless it is 1 or 4", "spict's")
  list(
    steps_per_year = if (length(field("dteuler"))) round(1 / field("dteuler")), robust = if (length(robust)) as.list(robust),
    reference_points = if (identical(field("msytype"), "d")) "deterministic", advice_year = interval[1],
    seasonal = if (length(seasons)) seasons == 4, unit = field("catchunit")
  )
}

spict_intervals <- function(value, start, width, sd_factor) {
  if (is.null(value)) return(NULL)
  start <- start %||% seq_along(value)
  data.frame(start, end = start + (width %||% min(diff(start))), value, sd_factor = sd_factor %||% 1)
}

spict_priors <- function(inp, series) {
  fixed <- names(Filter(function(phase) phase < 0, inp[["phases"]]))
  unknown <- setdiff(c(names(inp[["priors"]]), fixed), names(spict_names))
  refuse(sprintf("prior or phase for %s", unknown), "spict's")
  by_series <- function(each) if (length(each) == 1) each[[1]] else stats::setNames(each, series[seq_along(each)])
  # Its third number switches a prior on.
  one <- function(prior) if (isTRUE(prior[3] == 0)) "none" else lognormal(exp(prior[1]), log_sd = prior[2])
  priors <- lapply(inp[["priors"]], function(prior) {
    each <- lapply(if (is.list(prior)) prior else list(prior), one)
    off <- vapply(each, identical, TRUE, "none")
    if (all(off)) "none" else if (length(each) == 1) each[[1]] else by_series(each)[!off]
  })
  for (name in fixed) {
    value <- inp[["ini"]][[name]] %||% if (name == "logn") log(2) else fail("phases fixes ", name, ". Give its value in ini.")
    priors[[name]] <- by_series(as.list(exp(value)))
  }
  priors <- priors[names(priors) %in% c("logn", "logalpha", "logbeta") | !vapply(priors, identical, TRUE, "none")]
  if (length(priors)) stats::setNames(priors, spict_names[names(priors)])
}
