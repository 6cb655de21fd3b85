# jags(), with the arguments and results of the packages R2jags and jagsUI.

# Those of their arguments that only steer JAGS, or its printing.
idle_arguments <- c(
  "n.adapt", "pD", "n.iter.pd", "refresh", "digits", "RNGname", "jags.module", "checkMissing", "modules", "factories",
  "parallel", "n.cores", "store.data", "codaOnly", "bugs.format"
)

# nolint start: object_name_linter.
jags <- function(data, inits = NULL, parameters.to.save, model.file = "model.bug", n.chains = 3, n.iter = 2000,
                 n.burnin = floor(n.iter / 2), n.thin = max(1, floor((n.iter - n.burnin) / 1000)), DIC = TRUE,
                 working.directory = NULL, jags.seed = NULL, seed = jags.seed, progress.bar = "text", quiet = FALSE,
                 verbose = TRUE, ...) {
  # nolint end
  unknown <- setdiff(names(list(...)) %||% rep("", ...length()), idle_arguments)
  if (length(unknown)) fail("jags() has no argument '", unknown[1], "'. Remove it, or name it as R2jags or jagsUI does.")
  keep <- floor((n.iter - n.burnin) / n.thin)
  if (!isTRUE(keep >= 1)) fail("n.iter, n.burnin and n.thin leave no draws. Raise n.iter.")
  if (!is.null(working.directory)) {
    before <- setwd(working.directory)
    on.exit(setwd(before))
  }
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE), add = TRUE)
  if (is.function(inits)) {
    inits <- lapply(seq_len(n.chains), function(chain) if (length(formals(inits))) inits(chain) else inits())
  }
  if (!is.null(names(inits))) inits <- list(inits)
  sources <- list(
    model = model_file(model.file, folder),
    files = data_file(data, parent.frame(), file.path(folder, "data.R")),
    inits = unlist(Map(data_file, inits, list(NULL), file.path(folder, sprintf("inits%d.R", seq_along(inits)))))
  )
  settings <- list(
    "bugs", sources, chains = n.chains, seed = seed %||% sample.int(1e9, 1), min_ess = max(1000, min(keep * n.chains, 4000)),
    quiet = quiet || !verbose || identical(progress.bar, "none")
  )
  run <- monitored_fit(settings, unique(parameters.to.save), keep)
  as_jags(run, keep, DIC, list(n.chains = n.chains, n.iter = n.iter, n.burnin = n.burnin, n.thin = n.thin))
}

model_file <- function(model, folder) {
  if (is.character(model) && length(model) == 1 && !grepl("{", model, fixed = TRUE)) {
    if (!file.exists(model)) fail("There is no model file ", model, " in ", getwd(), ". Correct model.file.")
    return(normalizePath(model, "/"))
  }
  text <- if (is.function(model)) c("model", deparse(body(model), 500)) else if (is.character(model)) model else readLines(model)
  write_text(text, file.path(folder, "model.jags"))
  file.path(folder, "model.jags")
}

objects_named <- function(names, caller) {
  sapply(as.character(unlist(names)), simplify = FALSE, function(name) {
    get0(name, caller) %||% fail("'", name, "' is named in data, but there is no such object. Make it, or remove the name.")
  })
}

# Takes a named list, an environment, the names of objects, or a file.
data_file <- function(data, caller, path) {
  if (is.character(data) && length(data) == 1 && grepl("\\.(txt|R)$", data) && file.exists(data)) return(normalizePath(data, "/"))
  if (!is.environment(data) && is.null(names(data))) data <- objects_named(data, caller)
  dump_numbers(data, path)
}

dump_numbers <- function(data, path) {
  data <- lapply(as.list(data), function(value) if (is.data.frame(value)) data.matrix(value) else unclass(value))
  data <- Filter(function(value) (is.numeric(value) || is.logical(value)) && length(value), data)
  write_text(as.character(Map(function(name, value) {
    numbers <- paste(exact(as.double(value)), collapse = ", ")
    sprintf("`%s` <- structure(c(%s), dim = c(%s))", name, numbers, toString(dim(value) %||% length(value)))
  }, names(data), data)), path)
  path
}

# JAGS only warns of a node that it cannot monitor. A converged run that has too few draws is made again, longer.
monitored_fit <- function(settings, monitor, keep) {
  fit <- function(...) do.call(bb_fit, c(settings, list(options = list(monitor = as.list(monitor)), ...)))
  run <- tryCatch(suppressWarnings(fit(), "broadbill_warning"), broadbill_input_error = identity)
  if (inherits(run, "error")) {
    absent <- regmatches(conditionMessage(run), regexec("the model defines no '([^']*)'", conditionMessage(run)))[[1]][2]
    left <- monitor[!sub("\\[.*", "", monitor) %in% absent]
    if (length(left) %in% c(0, length(monitor))) stop(run)
    warn("'", absent, "' is not monitored, since the model does not define it.")
    return(monitored_fit(settings, left, keep))
  }
  tuning <- run$record$sampler$tuning
  if (tuning$iterations %/% tuning$thin < keep) return(fit(draws = keep, thin = ceiling(2 * tuning$iterations / keep)))
  for (each in run$warnings) warn(each)
  if (!run$converged) warn("The run has not converged, so do not use its results.", class = "broadbill_not_converged")
  run
}

as_jags <- function(run, keep, with_dic, sizes) {
  all <- draws_array(run)
  nodes <- sub("\\[.*", "", dimnames(all)[[3]])
  kept <- Filter(function(k) with_dic || nodes[k] != "deviance", seq_along(nodes))
  draws <- all[round(seq(1, nrow(all), length.out = keep)), , kept, drop = FALSE]
  rows <- matrix(draws, ncol = length(kept), dimnames = dimnames(draws)[c(1, 3)])
  checks <- bb_table(run, "summary")
  checks <- checks[match(colnames(rows), checks$variable), ]
  quantiles <- t(apply(rows, 2, stats::quantile, c(0.025, 0.25, 0.5, 0.75, 0.975), na.rm = TRUE))
  table <- cbind(
    mean = colMeans(rows, TRUE), sd = apply(rows, 2, stats::sd, TRUE), quantiles,
    Rhat = checks$rhat, n.eff = round(pmin(checks$ess_bulk, nrow(rows)))
  )
  signs <- cbind(
    overlap0 = table[, "2.5%"] <= 0 & table[, "97.5%"] >= 0,
    f = colMeans(sweep(rows, 2, ifelse(table[, "mean"] >= 0, 1, -1), "*") >= 0, TRUE)
  )
  wide <- cbind(table, signs)
  by_statistic <- lapply(stats::setNames(nm = colnames(wide)), function(column) {
    lapply(by_node(t(wide[, column, drop = FALSE])), function(each) array(each, dim(each)[-1]))
  })
  spread <- if (with_dic) mean(apply(draws[, , "deviance", drop = FALSE], 2, stats::var)) / 2
  criteria <- if (with_dic) list(pD = spread, pV = spread, DIC = table["deviance", "mean"] + spread)
  alphabetical <- order(nodes[kept])
  by_name <- function(parts) parts[order(names(parts))]
  r2jags <- c(sizes, criteria, list(
    n.keep = keep, n.sims = nrow(rows), sims.array = draws[, , alphabetical, drop = FALSE],
    sims.matrix = rows[, alphabetical, drop = FALSE], sims.list = by_name(by_node(rows)),
    summary = table[alphabetical, , drop = FALSE], mean = by_name(by_statistic$mean), sd = by_name(by_statistic$sd),
    median = by_name(by_statistic$`50%`), isDIC = with_dic
  ))
  names(by_statistic) <- sub("^(.*)%$", "q\\1", names(by_statistic))
  jags_ui <- c(lapply(by_statistic, lapply, function(each) if (length(each) == 1) c(each) else each), criteria, list(
    sims.list = lapply(by_node(rows), function(each) if (length(each) == nrow(rows)) c(each) else each),
    summary = wide, samples = as_mcmc_list(draws), mcmc.info = c(sizes, n.samples = nrow(rows))
  ))
  parameters <- unique(nodes[kept])
  named <- list(BUGSoutput = r2jags, parameters = parameters, parameters.to.save = parameters, run = run)
  structure(c(jags_ui, named), class = "bb_jags")
}

# From a column for each element to an array for each node, whose first dimension is the rows. What is not defined is NA.
by_node <- function(rows) {
  nodes <- sub("\\[.*", "", colnames(rows))
  lapply(split(colnames(rows), factor(nodes, unique(nodes))), function(elements) {
    labels <- ifelse(endsWith(elements, "]"), gsub(".*\\[|\\]", "", elements), "1")
    indices <- do.call(rbind, lapply(strsplit(labels, ","), as.integer))
    extents <- apply(indices, 2, max)
    values <- matrix(NA_real_, nrow(rows), prod(extents))
    values[, 1 + (indices - 1) %*% cumprod(c(1, extents))[seq_along(extents)]] <- rows[, elements]
    array(values, c(nrow(rows), extents))
  })
}

print.bb_jags <- function(x, digits = 3, ...) {
  cat(if (x$run$converged) "Converged: " else "NOT converged: ", x$BUGSoutput$n.sims, " draws by Broadbill.\n", sep = "")
  print(round(x$BUGSoutput$summary, digits))
  if (x$BUGSoutput$isDIC) cat(sprintf("pD = %.1f (half the variance of the deviance), and DIC = %.1f.\n", x$pD, x$DIC))
  invisible(x)
}

summary.bb_jags <- function(object, ...) object$summary

plot.bb_jags <- function(x, y = "traces", ...) plot(x$run, y)

as.mcmc.list.bb_jags <- function(x, ...) x$samples # nolint: object_name_linter.

as.mcmc.bb_jags <- function(x, ...) as_mcmc_list(x$BUGSoutput$sims.array) # nolint: object_name_linter.
