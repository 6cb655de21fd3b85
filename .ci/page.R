# Runs the R code of one page of the manual. With a second argument, it saves each plot there, under the name that the page shows it by.
given <- commandArgs(TRUE)
page <- paste(readLines(given[1]), collapse = "\n")
all_of <- function(pattern) sub(pattern, "\\1", regmatches(page, gregexpr(pattern, page, perl = TRUE))[[1]], perl = TRUE)
pictures <- all_of("<img src=\"([^\"]+)\"")
options(warn = 1)
for (call in parse(text = all_of("(?s)```r\n(.*?)```"))) {
  result <- withVisible(withCallingHandlers(eval(call, globalenv()), broadbill_not_converged = stop))
  if (inherits(result$value, "ggplot")) {
    ggplot2::ggsave(file.path(c(given[-1], tempdir())[1], pictures[1]), result$value, width = 8, height = 5, dpi = 100)
    pictures <- pictures[-1]
  } else if (result$visible) {
    print(result$value)
  }
}
stopifnot(!length(pictures))
