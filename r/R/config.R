# R's values as a config, its tables and flags.

config_keys <- c("title", "sampler", "grid", "prior_weights", "scenarios")

# With as many digits as give the number back.
exact <- function(x) {
  text <- sprintf("%.15g", x)
  rounded <- is.finite(x) & suppressWarnings(as.numeric(text)) != x
  text[rounded] <- sprintf("%.17g", x[rounded])
  text
}

write_text <- function(lines, path) writeLines(enc2utf8(lines), path, useBytes = TRUE)

write_table <- function(table, path) {
  quoted <- function(text) ifelse(is.na(text), "NA", paste0("\"", gsub("\"", "\"\"", text), "\""))
  cells <- lapply(table, function(column) {
    if (is.numeric(column)) exact(as.double(column)) else quoted(as.character(if (is.logical(column)) +column else column))
  })
  write_text(c(paste(quoted(names(table)), collapse = ","), do.call(paste, c(unname(cells), sep = ","))), path)
}

# A data frame becomes a file in the folder, named for its key, and the name of a file becomes its full path.
as_setting <- function(value, key, folder) {
  if (is.data.frame(value)) {
    name <- utils::tail(make.unique(c(sub("\\.csv$", "", dir(folder)), gsub("[^A-Za-z0-9_]", "-", key)), "-"), 1)
    write_table(value, file.path(folder, paste0(name, ".csv")))
    return(paste0(name, ".csv"))
  }
  if (!length(value)) return(structure(list(), names = character()))
  if (key == "values") return(lapply(value, function(each) if (is.data.frame(each)) data.matrix(each) else each))
  if (is.list(value) || !is.null(names(value))) {
    value <- Filter(Negate(is.null), as.list(value))
    return(Map(as_setting, value, names(value) %||% key, folder))
  }
  if (is.character(value)) {
    files <- grepl(".", value, fixed = TRUE) & utils::file_test("-f", value)
    value[files] <- normalizePath(value[files], "/")
  }
  value
}

# Data, priors and options are added to the config's own. Any other key replaces the config's.
with_keys <- function(config, keys) {
  for (key in names(keys)) {
    value <- keys[[key]]
    if (key %in% c("data", "priors", "options")) config[[key]][names(value)] <- value else config[[key]] <- value
  }
  config
}

# Takes a model's name, a config file, or a list of a config's keys.
config_file <- function(model, keys, folder) {
  keys <- Filter(Negate(is.null), keys)
  if (is.character(model) && length(model) == 1 && grepl("\\.(ya?ml|json)$", model)) {
    if (length(keys)) fail(model, " is a whole config, so it takes no ", names(keys)[1], ". Put that in the file.")
    return(normalizePath(model, "/", mustWork = FALSE))
  }
  config <- as_setting(with_keys(if (is.list(model)) model else list(model = model), keys), "", folder)
  config$grid <- if (length(config$grid)) lapply(config$grid, function(axis) if (is.list(axis)) unname(axis) else I(axis))
  path <- file.path(folder, "config.json")
  write_text(jsonlite::toJSON(config, auto_unbox = TRUE, digits = NA, na = "null", pretty = TRUE), path)
  path
}

# min_ess = 2000 is --min-ess=2000, and quiet = TRUE is --quiet.
as_flags <- function(given) {
  if (length(given) && !all(nzchar(names(given) %||% ""))) fail("Further arguments need names, as in seed = 1.")
  given <- Filter(function(value) length(value) && !isFALSE(value), given)
  as.character(Map(function(name, value) {
    text <- if (is.numeric(value)) format(value, scientific = FALSE, digits = 15, trim = TRUE, drop0trailing = TRUE) else value
    paste0("--", gsub("_", "-", name), if (!isTRUE(value)) paste0("=", paste(text, collapse = ",")))
  }, names(given), given))
}

full_path <- function(path) {
  path <- path.expand(path)
  if (grepl("^([A-Za-z]:)?[/\\\\]", path)) path else file.path(getwd(), path)
}
