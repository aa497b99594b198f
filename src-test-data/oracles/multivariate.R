# The multivariate tests of car and of Partita, as vectors that can be compared.

# The four statistics of car, each with its F, df and p.
multivariate_of <- function(tests, term) {
  roots <- Re(eigen(solve(if (tests$repeated) tests$SSPE[[term]] else tests$SSPE, tests$SSP[[term]]), only.values = TRUE)$values)
  unlist(lapply(list(stats:::Pillai, stats:::Wilks, stats:::HL, stats:::Roy), function(test) {
    found <- test(roots, tests$df[match(term, tests$terms)], tests$error.df)
    c(found, pf(found[2], found[3], found[4], lower.tail = FALSE))
  }))
}

multivariate_found <- function(row) unlist(lapply(row[c("pillai", "wilks", "hotellingLawley", "roy")], function(test) field(list(test), "statistic", "f", "df", "errorDf", "p")))
