# A run holds the bytes of its folder's files, so it outlives the folder and survives saveRDS.

bb_read <- function(folder, scenario = NULL) {
  if (!is.null(scenario)) return(scenario_of(as_run(folder), scenario))
  if (!is.character(folder) || !file.exists(file.path(folder, "run.json"))) {
    fail(format(folder)[1], " is not a run folder: it has no run.json. Name the folder that 'out' or --out was given.")
  }
  paths <- grep("(^|/)checkpoint/", dir(folder, recursive = TRUE), value = TRUE, invert = TRUE)
  new_run(sapply(paths, function(path) bytes_of(file.path(folder, path)), simplify = FALSE))
}

bytes_of <- function(path) readBin(path, "raw", file.size(path))

text_of <- function(bytes) `Encoding<-`(rawToChar(bytes), "UTF-8")

new_run <- function(files) {
  record <- tryCatch(
    jsonlite::fromJSON(text_of(files[["run.json"]]), simplifyDataFrame = FALSE),
    error = function(e) fail("run.json is damaged. Copy the run folder again.")
  )
  structure(
    list(converged = record$converged %||% NA, warnings = as.character(record$warnings), record = record, files = files),
    class = "bb_run"
  )
}

as_run <- function(x) if (inherits(x, "bb_jags")) x$run else if (inherits(x, "bb_run")) x else bb_read(x)

scenario_of <- function(batch, name) {
  scenarios <- batch$record$scenarios
  known <- vapply(scenarios, function(each) each$name, "")
  folder <- if (name %in% known) scenarios[[match(name, known)]]$folder
  if (is.null(folder)) fail("This run has no results for the scenario '", name, "'. Its scenarios are: ", toString(known), ".")
  files <- batch$files[startsWith(names(batch$files), paste0(folder, "/"))]
  new_run(stats::setNames(files, substring(names(files), nchar(folder) + 2)))
}

unpack <- function(run, folder) {
  paths <- file.path(folder, names(run$files))
  for (each in unique(dirname(paths))) dir.create(each, recursive = TRUE, showWarnings = FALSE)
  Map(writeBin, run$files, paths)
  folder
}

# Runs a command on a copy of the run's folder, and gives what a function makes of the scratch folder afterwards.
on_copy <- function(run, name, flags, result) {
  scratch <- new_folder()
  on.exit(unlink(scratch, recursive = TRUE))
  if (name == "export") flags$out <- file.path(scratch, "export")
  command(c(name, unpack(run, file.path(scratch, "run")), as_flags(c(flags, plugin = run$plugin))), scratch)
  result(scratch)
}

# The run with its report. That of the last run is remembered, since plots come several at a time.
reported <- function(run) {
  if (any(startsWith(names(run$files), "report-data/"))) return(run)
  if (!identical(session$reported$files[["run.json"]], run$files[["run.json"]])) {
    made <- on_copy(run, "report", list(), function(scratch) bb_read(file.path(scratch, "run")))
    made$files[["run.json"]] <- run$files[["run.json"]]
    session$reported <- made
  }
  session$reported
}

bb_report <- function(run, file = tempfile("report", fileext = ".html"), open = interactive()) {
  writeBin(reported(as_run(run))$files[["report.html"]], file)
  if (open) utils::browseURL(file)
  invisible(file)
}

print.bb_run <- function(x, ...) {
  if (is.null(x[["text"]])) {
    cat("Broadbill ", x$record$version, ", ", x$record$command, ". ", sep = "")
    cat(if (is.na(x$converged)) "" else if (x$converged) "Converged." else "NOT converged.", "\n", sep = "")
    if (length(main_table(x))) print(utils::head(summary(x), 12), digits = 4)
  }
  writeLines(c(x[["text"]], sprintf("Warning: %s", x$warnings)))
  invisible(x)
}

main_table <- function(run) {
  known <- c("summary", "estimates", "batch", "advice", "kobe", "mohn", "retro", "grid", "selftest", "truth", "modes")
  utils::head(known[paste0(known, ".csv") %in% names(run$files)], 1)
}

summary.bb_run <- function(object, ...) bb_table(object)
