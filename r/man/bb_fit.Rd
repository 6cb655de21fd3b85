\name{bb_fit}
\alias{bb_fit}
\alias{bb_grid}
\alias{bb_batch}
\alias{bb_optimize}
\alias{bb_retro}
\alias{bb_project}
\alias{bb_compare}
\alias{bb_example}
\alias{broadbill}
\title{Fit, Average and Project Models}
\description{
  \code{bb_fit} samples one model until it has converged. \code{bb_grid} averages the models of a grid, \code{bb_batch} fits
  each of some scenarios, \code{bb_optimize} finds the mode, and \code{bb_retro} refits without the last years.
  \code{bb_project} runs a stock on, and \code{bb_compare} weighs fits. \code{bb_example} writes a simulated example.
}
\usage{
bb_fit(model, data = NULL, priors = NULL, options = NULL, ..., out = NULL)
bb_grid(model, data = NULL, priors = NULL, options = NULL, ..., out = NULL)
bb_batch(model, data = NULL, priors = NULL, options = NULL, ..., out = NULL)
bb_optimize(model, data = NULL, priors = NULL, options = NULL, ..., out = NULL)
bb_retro(model, data = NULL, priors = NULL, options = NULL, ..., out = NULL)
bb_project(run, ..., out = NULL)
bb_compare(..., weights = NULL, out = NULL, force = FALSE)
bb_example(model, folder = tempfile("example"))
}
\arguments{
  \item{model}{\code{"production"}, \code{"continuous-production"}, \code{"growth"}, \code{"age"}, \code{"size"} or
    \code{"bugs"}; or a config file; or a list of a config's keys, such as \code{\link{bb_jabba}} gives.}
  \item{data, priors, options}{Lists with the keys of a config, which the manual gives for each model. A table is a data frame
    or the name of a file.}
  \item{\dots}{The config's \code{grid}, \code{prior_weights}, \code{scenarios} and \code{title}, and any flag of the command,
    with \code{_} for \code{-}: \code{seed = 1}, \code{min_ess = 4000}, \code{quiet = TRUE}, \code{rule = "ices"}.
    For \code{bb_compare}, the runs.}
  \item{out}{A folder in which to keep the run and its report.}
  \item{run}{A result, or its folder.}
  \item{weights}{\code{"bic"}, \code{"evidence"}, \code{"stacking"} or \code{"prior"}.}
  \item{force}{Whether to replace a run that is in \code{out}.}
  \item{folder}{Where to write the example.}
}
\details{
  The first call starts Java, which then stays until R ends. The options \code{broadbill.java} and
  \code{broadbill.java_options} name another Java, and flags for it such as \code{"-Xmx8g"}.

  Errors have the class \code{broadbill_error}, and warnings \code{broadbill_warning}. A run that has not converged also
  gives a warning of the class \code{broadbill_not_converged}.
}
\value{A run: see \code{\link{bb_table}}. \code{bb_example} gives its folder.}
\examples{
demo <- bb_example("production")
catch <- read.csv(file.path(demo, "single-catch.csv"))
cpue <- read.csv(file.path(demo, "single-cpue.csv"))
fit <- bb_fit("production", data = list(catch = catch, index = cpue),
              priors = list(r = list(dist = "lognormal", median = 0.9, cv = 0.5)),
              seed = 1)
head(bb_table(fit, "B"))
}
