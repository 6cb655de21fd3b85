\name{bb_jabba}
\alias{bb_jabba}
\alias{bb_spict}
\title{Inputs for JABBA and spict as a Config}
\description{
  \code{bb_jabba} takes the arguments of JABBA's \code{build_jabba}, and \code{bb_spict} spict's list of inputs.
  Each refuses by name what Broadbill cannot honour.
}
\usage{
bb_jabba(catch, cpue = NULL, se = NULL, assessment = NULL, scenario = NULL,
         model.type = "Schaefer", add.catch.CV = TRUE, catch.cv = 0.1,
         catch.error = "random", Plim = 0, r.dist = "lnorm",
         r.prior = c(0.2, 0.5), K.dist = "lnorm", K.prior = NULL,
         psi.dist = "lnorm", psi.prior = c(0.9, 0.25), b.prior = FALSE,
         BmsyK = 0.4, shape.CV = 0.3, sets.q = NULL, sigma.est = TRUE,
         sets.var = NULL, fixed.obsE = NULL, sigma.proc = TRUE,
         proc.dev.all = TRUE, igamma = c(4, 0.01), P_bound = c(0.02, 1.3),
         sigmaobs_bound = 1, sigmaproc_bound = 0.2, catch.metric = NULL,
         harvest.label = NULL, verbose = TRUE, ...)
bb_spict(inp)
}
\arguments{
  \item{catch, cpue, se}{Data frames whose first column is the year.}
  \item{assessment, scenario, catch.metric}{The report's title and unit.}
  \item{model.type, BmsyK, shape.CV, Plim}{The production curve, as in JABBA.}
  \item{add.catch.CV, catch.cv, catch.error}{The errors of the catch, as in JABBA.}
  \item{r.dist, r.prior, K.dist, K.prior, psi.dist, psi.prior, b.prior}{The priors, as in JABBA.}
  \item{sets.q, sigma.est, sets.var, fixed.obsE}{The errors of the indices, as in JABBA.}
  \item{sigma.proc, proc.dev.all, igamma}{The process error, as in JABBA.}
  \item{P_bound, sigmaobs_bound, sigmaproc_bound}{The soft bounds, as in JABBA.}
  \item{harvest.label, verbose}{These have no effect.}
  \item{\dots}{Any other argument is refused, unless it has JABBA's default.}
  \item{inp}{The list as you would give it to \code{check.inp}, not what that returns. The indices are named
    \code{index1}, \code{index2} and so on.}
}
\value{A list of a config's keys, to give as \code{model} to \code{\link{bb_fit}} and its kin.}
