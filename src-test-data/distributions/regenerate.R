# Writes the expected noncentral F and Dunnett tails in this folder. Run it from this folder.
library(mvtnorm)
grid <- expand.grid(f = c(0.5, 3, 12), df = c(1, 4, 30), errorDf = c(2.5, 20, 900), noncentrality = c(0.1, 8, 150))
grid$p <- with(grid, pf(f, df, errorDf, noncentrality, lower.tail = FALSE))
write.csv(grid, "noncentral-f.csv", row.names = FALSE, quote = FALSE)

set.seed(1)
product <- function(n, control) { l <- sqrt(n / (n + control)); r <- outer(l, l); diag(r) <- 1; r }
adjusted <- function(size, strength) cov2cor(diag(size) + 1 + strength * tcrossprod(matrix(rnorm(2 * size), size)))
matrices <- list(product(c(5, 9), 7), product(c(3, 40, 12, 8), 2), adjusted(4, 0.1), adjusted(6, 0.05), adjusted(4, 2))
rows <- do.call(rbind, lapply(matrices, function(r) {
  cases <- expand.grid(t = c(1, 2.6), df = c(4, 60), sides = 1:2)
  cases$p <- with(cases, mapply(function(t, df, sides) {
    1 - pmvt(rep(if (sides == 2) -t else -Inf, nrow(r)), rep(t, nrow(r)), df = df, corr = r,
             algorithm = GenzBretz(maxpts = 2e7, abseps = 5e-7))
  }, t, df, sides))
  cbind(cases, correlation = paste(r, collapse = " "))
}))
write.csv(rows, "dunnett.csv", row.names = FALSE, quote = FALSE)
