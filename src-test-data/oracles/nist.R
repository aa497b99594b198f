#!/usr/bin/env Rscript
# Counts the correct digits of Partita and of R on NIST's reference data sets.
# Usage, from the root: Rscript src-test-data/oracles/nist.R CONFORMANCE_FOLDER
home <- commandArgs(TRUE)[1]
digits <- function(found, certified) {
  errors <- abs(found - certified) / abs(certified)
  if (anyNA(errors)) 0 else max(0, min(15, -log10(max(errors))))
}
for (file in list.files(file.path(home, "cases", "accuracy"), full.names = TRUE)) {
  case <- jsonlite::read_json(file)
  case$request$data$path <- file.path(home, case$request$data$path)
  ours <- jsonlite::parse_json(system2("./partita", "batch", input = jsonlite::toJSON(case$request, auto_unbox = TRUE), stdout = TRUE))$results[[1]]
  certified <- case$expected$results[[1]]
  rows <- read.csv(case$request$data$path)
  if (is.null(certified$rows)) {
    pick <- function(result) c(result$terms[[1]]$ss, result$error$ss, result$terms[[1]]$f)
    table <- suppressWarnings(anova(lm(y ~ factor(g), rows)))
    in_r <- c(table$`Sum Sq`, table$`F value`[1])
  } else {
    pick <- function(result) vapply(result$rows, `[[`, 0, "estimate")
    in_r <- coef(lm(as.formula(case$request$formula), rows))
  }
  cat(sprintf("%-9s Partita %4.1f  R %4.1f\n", sub(".json", "", basename(file), fixed = TRUE), digits(pick(ours), pick(certified)), digits(in_r, pick(certified))))
}
