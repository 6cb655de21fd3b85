# Markdown tables. A figure that has not been measured is a dash.

number <- function(x, unit = "") {
  if (is.na(x)) "-" else paste0(format(signif(x, 3), big.mark = ",", scientific = FALSE), unit)
}
percent <- function(share) number(100 * share, "%")
yes_no <- function(holds) if (is.na(holds)) "-" else if (holds) "yes" else "**no**"

print_table <- function(header, rows) {
  line <- function(cells) cat("| ", paste(cells, collapse = " | "), " |\n", sep = "")
  line(header)
  cat(strrep("|---", length(header)), "|\n", sep = "")
  for (row in rows) line(row)
  cat("\n")
}

print_text <- function(...) cat(strwrap(paste(...), 100), "", sep = "\n")
