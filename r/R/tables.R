# A run's tables as data frames, and its draws for other packages.

parse_csv <- function(bytes, ...) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(bytes, path)
  header <- names(utils::read.csv(path, nrows = 1, check.names = FALSE, encoding = "UTF-8"))
  # A variable or a series may be called F, T or NA.
  words <- intersect(header, c("variable", "series", "scenario", "name", "group", "panel", "text", "x_name", "y_name"))
  classes <- list(...)$colClasses %||% ifelse(header %in% words, "character", NA)
  utils::read.csv(path, check.names = FALSE, encoding = "UTF-8", colClasses = classes)
}

bb_table <- function(run, name = NULL) {
  run <- as_run(run)
  name <- name %||% c(main_table(run), "summary")[1]
  file <- paste0(name, ".csv")
  if (identical(name, "draws")) return(draws_of(run))
  if (length(name) == 1 && file %in% names(run$files)) return(with_labels(parse_csv(run$files[[file]])))
  main <- if (length(main_table(run))) bb_table(run, main_table(run))
  if (!all(name %in% main$quantity)) {
    tables <- sub("\\.csv$", "", grep("^[^/]*\\.csv$", names(run$files), value = TRUE))
    fail(
      "This run has no table or quantity '", setdiff(name, main$quantity)[1], "'. Its tables are: ", toString(tables), ".",
      if (length(main$quantity)) paste0(" Its quantities are: ", toString(unique(main$quantity)), ".")
    )
  }
  rows <- main[main$quantity %in% name, ]
  `rownames<-`(rows, NULL)
}

# B[1990] has a year, q[JPN] a series, and N[1990,3] a year and an index.
with_labels <- function(table) {
  if (is.null(table[["variable"]])) return(table)
  label <- ifelse(endsWith(table$variable, "]"), sub("^[^[]*\\[(.*)\\]$", "\\1", table$variable), "")
  parts <- strsplit(label, ",", fixed = TRUE)
  pick <- function(wanted) {
    vapply(parts, function(each) if (any(wanted(each))) paste(each[wanted(each)], collapse = ",") else NA_character_, "")
  }
  is_number <- function(part) grepl("^-?[0-9.]+$", part)
  is_year <- function(part) seq_along(part) %in% utils::head(grep("^(1[6-9]|2[01])[0-9]{2}(\\.[0-9]+)?$", part), 1)
  labels <- data.frame(
    quantity = sub("\\[.*", "", table$variable),
    year = as.numeric(pick(is_year)),
    series = pick(Negate(is_number)),
    index = utils::type.convert(pick(function(part) is_number(part) & !is_year(part)), as.is = TRUE)
  )
  before <- seq_len(match("variable", names(table)))
  cbind(table[before], labels[setdiff(names(labels), names(table))], table[-before])
}

exported <- function(run, flags) {
  on_copy(run, "export", flags, function(scratch) bytes_of(file.path(scratch, "export", "draws.csv")))
}

draws_of <- function(run, cell = NULL, log_lik = FALSE) {
  own <- if (is.null(cell) && !log_lik) run$files[["draws.csv"]]
  parse_csv(own %||% exported(run, list(cell = cell, log_lik = log_lik)), colClasses = "numeric")
}

# By iteration, chain and variable, without the sampler's columns.
draws_array <- function(run, ...) {
  draws <- draws_of(run, ...)
  values <- as.matrix(draws[!grepl("^\\.(chain|iteration|draw)$|__$", names(draws))])
  chains <- max(draws$.chain)
  array(values, c(nrow(draws) / chains, chains, ncol(values)), list(NULL, NULL, colnames(values)))
}

as_mcmc_list <- function(draws) {
  chains <- lapply(seq_len(ncol(draws)), function(chain) {
    values <- matrix(draws[, chain, ], nrow(draws), dimnames = dimnames(draws)[c(1, 3)])
    structure(values, mcpar = c(1, nrow(draws), 1), class = "mcmc")
  })
  structure(chains, class = "mcmc.list")
}

# nolint start: object_name_linter.
as_draws_df.bb_run <- function(x, cell = NULL, ...) {
  draws <- draws_of(x, cell)
  posterior::as_draws_df(draws[!endsWith(names(draws), "__") | names(draws) == "lp__"])
}

as_draws.bb_run <- as_draws_df.bb_run

as.mcmc.list.bb_run <- function(x, cell = NULL, ...) as_mcmc_list(draws_array(x, cell))

loo.bb_run <- function(x, cell = NULL, ...) {
  log_lik <- draws_array(x, cell, log_lik = TRUE)
  loo::loo(log_lik, r_eff = loo::relative_eff(exp(sweep(log_lik, 3, apply(log_lik, 3, max)))), ...)
}
# nolint end
