demo <- bb_example("production")
swordfish <- list(catch = read.csv(file.path(demo, "single-catch.csv")), index = read.csv(file.path(demo, "single-cpue.csv")))
priors <- list(K = list(dist = "lognormal", mean = 100, cv = 0.5), r = list(dist = "lognormal", mean = 0.9, cv = 0.5))
fit <- bb_fit("production", swordfish, priors, seed = 1, quiet = TRUE)

# A path within the folder that a variable names. CI sets them all.
outside <- function(variable, ...) {
  testthat::skip_if(!nzchar(Sys.getenv(variable)) && Sys.getenv("CI") != "true", paste(variable, "is not set"))
  do.call(file.path, list(Sys.getenv(variable), ...))
}

expect_drawn <- function(figure) {
  testthat::expect_s3_class(figure, "ggplot")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  testthat::expect_silent(print(figure))
}

reference <- function(name) {
  folder <- outside("BROADBILL_SHARED", "reference/bugs/models", name)
  read <- function(file) {
    values <- new.env()
    sys.source(file.path(folder, file), values)
    as.list(values)
  }
  known <- jsonlite::fromJSON(file.path(folder, "reference.json"))$parameters
  list(
    model = file.path(folder, "model.jags"), data = read("data.R"), inits = read("inits.R"), known = known,
    nodes = unique(sub("\\[.*", "", known$name))
  )
}
