# Measurements, a JSON file each, saved as they finish.

store <- file.path("bench/target/peers", if (quick) "quick" else "full")
dir.create(store, recursive = TRUE, showWarnings = FALSE)

# `result` is evaluated only if it is needed.
measure <- function(side, case, method, seed, result) {
  file <- file.path(store, gsub(" ", "-", sprintf("%s_%s_%d.json", case, method, seed)))
  if (resume && file.exists(file)) return(invisible())
  message(sprintf("%s, %s, seed %d", case, method, seed))
  commit <- suppressWarnings(system("git describe --always --dirty 2>/dev/null", intern = TRUE))
  record <- c(list(side = side, case = case, method = method, seed = seed, commit = c(commit, "unknown")[1],
                   time = format(Sys.time(), "%Y-%m-%d %H:%M", tz = "UTC")), result)
  partial <- paste0(file, ".partial")
  jsonlite::write_json(record, partial, auto_unbox = TRUE, digits = NA, pretty = TRUE)
  stopifnot(file.rename(partial, file))
}

# The saved measurements whose fields have these values.
saved <- function(...) {
  wanted <- list(...)
  records <- lapply(list.files(store, "[.]json$", full.names = TRUE), jsonlite::fromJSON)
  Filter(function(record) all(vapply(names(wanted), function(key) record[[key]] == wanted[[key]], NA)), records)
}

# One field of each of them.
figures <- function(field, ...) unlist(lapply(saved(...), `[[`, field))

# A statistic of that field, or NA if nothing is saved.
over_seeds <- function(statistic, field, ...) {
  values <- figures(field, ...)
  if (length(values)) statistic(values) else NA_real_
}
