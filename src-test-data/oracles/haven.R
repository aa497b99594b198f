#!/usr/bin/env Rscript
# Checks the SPSS reader against R's haven. Usage, from the root: Rscript src-test-data/oracles/haven.R FILE.sav ...
# Every variable is read as a factor and its counts compared; every number is also read as a response.
failed <- 0
checked <- 0
for (path in commandArgs(TRUE)) {
  data <- haven::read_sav(path)
  numeric <- names(data)[vapply(data, function(column) is.numeric(column) && !inherits(column, c("Date", "POSIXct")), TRUE)]
  partner <- function(name) setdiff(numeric, name)[1]
  factors <- Filter(function(name) !is.na(partner(name)), names(data))
  ask <- function(response, factors) as.character(jsonlite::toJSON(auto_unbox = TRUE, list(
    data = list(path = path), formula = sprintf("`%s` ~ 1", response), analyses = list(list(kind = "describe", factors = I(factors))))))
  requests <- c(vapply(factors, function(name) ask(partner(name), name), ""), vapply(numeric, ask, "", character()))
  answers <- lapply(system2("./partita", "batch", input = requests, stdout = TRUE), function(line) jsonlite::fromJSON(line)$results$rows[[1]])
  for (i in seq_along(requests)) {
    name <- names(requests)[i]
    agrees <- if (i > length(factors)) {
      isTRUE(all.equal(c(answers[[i]]$n, answers[[i]]$mean, answers[[i]]$sd), c(sum(!is.na(data[[name]])), mean(data[[name]], na.rm = TRUE), sd(data[[name]], na.rm = TRUE)), tolerance = 1e-12))
    } else {
      values <- data[[name]][!is.na(data[[partner(name)]])]
      labels <- trimws(as.character(if (haven::is.labelled(values)) haven::as_factor(values) else values))
      counts <- table(labels[labels != ""])
      found <- answers[[i]]$levels[[1]]
      if (is.numeric(values) && !haven::is.labelled(values)) found <- as.character(as.numeric(found))
      length(found) == length(counts) && isTRUE(all(counts[found] == answers[[i]]$n))
    }
    checked <- checked + 1
    if (!agrees) {
      failed <- failed + 1
      cat("FAIL", path, name, "\n")
    }
  }
}
cat(sprintf("%d passed, %d failed\n", checked - failed, failed))
quit(status = as.integer(failed > 0 || checked == 0))
