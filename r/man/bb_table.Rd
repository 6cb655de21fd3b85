\name{bb_table}
\alias{bb_table}
\alias{bb_read}
\alias{bb_report}
\alias{plot.bb_run}
\alias{print.bb_run}
\alias{summary.bb_run}
\title{The Results of a Run}
\description{
  A run holds all the files of its folder, so it can be saved with \code{saveRDS}. Its elements \code{converged} and
  \code{warnings} are its verdict, and \code{record} is its \file{run.json}.
  \code{posterior::as_draws_df}, \code{coda::as.mcmc.list} and \code{loo::loo} take a run, and for a grid a \code{cell}.
}
\usage{
bb_read(folder, scenario = NULL)
bb_table(run, name = NULL)
bb_report(run, file = tempfile("report", fileext = ".html"), open = interactive())
\method{plot}{bb_run}(x, y = NULL, ...)
\method{print}{bb_run}(x, ...)
\method{summary}{bb_run}(object, ...)
}
\arguments{
  \item{folder}{A run folder of any version of Broadbill; with \code{scenario}, a batch or its folder.}
  \item{scenario}{The name of one of a batch's fits.}
  \item{run, x, object}{A run.}
  \item{name}{One of its tables, such as \code{"grid"} or \code{"draws"}, or some quantities, such as \code{"B"}.
    By default, its main table.}
  \item{file}{Where to write the report.}
  \item{open}{Whether to open that in a browser.}
  \item{y}{A part of the title of one of the report's figures, such as \code{"kobe"}. A wrong one lists them all.}
  \item{\dots}{Not used.}
}
\value{
  \code{bb_table} and \code{summary} give a data frame. Beside a column \code{variable}, such as \code{N[1990,3]}, it has that
  name's parts: \code{quantity}, \code{year}, \code{series} for a label that is a word, and \code{index} for another number.
  \code{plot} gives a ggplot.
}
