\name{jags}
\alias{jags}
\title{Run a JAGS Model}
\description{Takes the place of the function of this name in R2jags and in jagsUI. It does not need JAGS.}
\usage{
jags(data, inits = NULL, parameters.to.save, model.file = "model.bug",
     n.chains = 3, n.iter = 2000, n.burnin = floor(n.iter / 2),
     n.thin = max(1, floor((n.iter - n.burnin) / 1000)), DIC = TRUE,
     working.directory = NULL, jags.seed = NULL, seed = jags.seed,
     progress.bar = "text", quiet = FALSE, verbose = TRUE, ...)
}
\arguments{
  \item{data}{A named list, the names of objects, or a file that \code{dump} wrote.}
  \item{inits}{A list for each chain, or a function that gives one. They are not needed, and only add starting points to
    the search for modes.}
  \item{parameters.to.save}{The nodes to monitor.}
  \item{model.file}{A file, a connection, the model's text, or an R function whose body is the model.}
  \item{n.chains}{The number of chains.}
  \item{n.iter, n.burnin, n.thin}{These set only how many draws each chain returns: \code{(n.iter - n.burnin) / n.thin}.
    Broadbill chooses its own warm-up and thinning, and samples until the chains have converged. The defaults are R2jags's.}
  \item{DIC}{Whether to return the deviance and DIC.}
  \item{working.directory}{Where the files are.}
  \item{jags.seed, seed}{By default the seed is drawn by R, so \code{set.seed} repeats a run.}
  \item{progress.bar, quiet, verbose}{\code{"none"}, \code{TRUE} or \code{FALSE} hides the progress bar.}
  \item{\dots}{The other arguments of those packages, such as \code{n.adapt} and \code{parallel}. They have no effect.}
}
\value{
  A list with jagsUI's \code{sims.list}, \code{mean}, \code{sd}, \code{q2.5} to \code{q97.5}, \code{Rhat}, \code{n.eff},
  \code{overlap0}, \code{f}, \code{summary}, \code{samples}, \code{pD} and \code{DIC}. Its \code{BUGSoutput} has R2jags's
  \code{sims.list}, \code{sims.array}, \code{sims.matrix}, \code{summary}, \code{mean}, \code{sd}, \code{median}, \code{pD}
  and \code{DIC}. pD is half the variance of the deviance. \code{Rhat} is that of the whole run, which is in \code{run}:
  see \code{\link{bb_table}}.
}
\examples{
model <- function() {
  mu ~ dnorm(0, 0.001)
  for (i in 1:3) {
    y[i] ~ dnorm(mu, 1)
  }
}
fit <- jags(list(y = c(1, 2, 4)), parameters.to.save = "mu", model.file = model)
fit$BUGSoutput$mean$mu
}
