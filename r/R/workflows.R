# One function for each of Broadbill's workflows.

# Without a folder of the user's, the report waits until a plot needs it.
workflow <- function(name, inputs, flags, out, scratch) {
  target <- if (is.null(out)) file.path(scratch, "run") else full_path(out)
  if (is.null(out)) flags$no_report <- TRUE
  if (!is.null(flags$plugin)) flags$plugin <- full_path(flags$plugin)
  reply <- command(c(name, inputs, as_flags(flags), "--out", target), scratch)
  run <- bb_read(target)
  run$text <- if (is.null(out)) utils::head(reply$text, -2) else reply$text
  run$plugin <- flags$plugin
  for (each in reply$warnings) warn(each)
  if (!reply$converged) warn("The run has not converged, so do not use its results.", class = "broadbill_not_converged")
  run
}

of_config <- function(name) {
  function(model, data = NULL, priors = NULL, options = NULL, ..., out = NULL) {
    scratch <- new_folder()
    on.exit(unlink(scratch, recursive = TRUE))
    more <- list(...)
    # The key 'sampler' is a block of settings, and the flag of that name is a word.
    is_key <- (names(more) %||% character(length(more))) %in% config_keys
    is_key[names(more) == "sampler"] <- is.list(more$sampler)
    config <- config_file(model, c(list(data = data, priors = priors, options = options), more[is_key]), scratch)
    workflow(name, config, more[!is_key], out, scratch)
  }
}

bb_fit <- of_config("fit")
bb_grid <- of_config("grid")
bb_batch <- of_config("batch")
bb_optimize <- of_config("optimize")
bb_retro <- of_config("retro")

of_runs <- function(name, runs, flags, out) {
  scratch <- new_folder()
  on.exit(unlink(scratch, recursive = TRUE))
  runs <- lapply(runs, as_run)
  flags$plugin <- flags$plugin %||% runs[[1]]$plugin
  workflow(name, unlist(Map(unpack, runs, file.path(scratch, names(runs))), use.names = FALSE), flags, out, scratch)
}

bb_project <- function(run, ..., out = NULL) of_runs("project", list(fit = run), list(...), out)

bb_compare <- function(..., weights = NULL, out = NULL, force = FALSE) {
  runs <- list(...)
  if (length(runs) == 1 && is.list(runs[[1]]) && !is.object(runs[[1]])) runs <- runs[[1]]
  if (!length(runs)) fail("bb_compare needs one or more runs.")
  given <- names(runs) %||% character(length(runs))
  names(runs) <- make.unique(ifelse(nzchar(given), gsub("[^[:alnum:]._-]", "-", given), paste0("run", seq_along(runs))))
  of_runs("compare", runs, list(weights = weights, force = force), out)
}

bb_example <- function(model, folder = tempfile("example")) {
  command(c("init", model, full_path(folder)))
  folder
}
