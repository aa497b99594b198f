# Random designs, and the requests that ask Partita about them.

chance <- function(p) runif(1) < p
pick <- function(choices) choices[[sample.int(length(choices), 1)]]

# Each entry is the factor part of a formula. Those with "/" nest b in a.
FACTOR_PARTS <- list(
  c("a", "a", "0 + a"),
  c("a*b", "a*b", "a + b", "a/b", "b*a", "0 + a*b"),
  c("a*b*c", "a*b*c", "a + b + c", "(a + b + c)^2", "a*b + c", "a*b + a*c", "a/b*c", "a/b + c", "a/b/c"),
  c("a*b*c*d", "(a + b + c + d)^2", "a*b + c*d", "a + b + c + d", "a*b*c + d", "a/b + c*d"))
COVARIATE_PARTS <- c("x", "x + z", "x + a:x", "x + I(x^2)", "x*z", "x + u", "x + v", "log(z)")

random_rows <- function(names, nested) {
  sizes <- sample(2:(if (length(names) > 2) 3 else 5), length(names), TRUE)
  cells <- expand.grid(setNames(lapply(sizes, seq_len), names))
  if (nested) {
    # Uneven nesting; the labels either restart in each parent or are unique.
    cells <- cells[cells$b <= pmax(2, sample(sizes[2], sizes[1], TRUE))[cells$a], ]
    if (chance(0.6)) cells$b <- 10 * cells$a + cells$b
  }
  if (length(names) > 1 && chance(0.35)) cells <- cells[-sample(nrow(cells), sample(max(1, nrow(cells) %/% 5), 1)), ]
  counts <- if (chance(0.15)) rep(3, nrow(cells)) else sample(5, nrow(cells), TRUE) + (nrow(cells) < 9) * 3
  rows <- cells[sample(rep(seq_len(nrow(cells)), counts)), , drop = FALSE]
  n <- nrow(rows)
  rows$x <- round(rnorm(n, 5, 2) + rows$a, 2)
  rows$z <- round(runif(n, 1, 9), 2)
  rows$u <- 2 * rows$x + 1 # aliased with x
  rows$v <- rows$a^2 / 2 # aliased with a
  rows$w <- round(exp(rnorm(n)), 2) + 0.05
  rows$y <- round(50 + rnorm(n) + rnorm(max(rows$a))[rows$a] + 0.3 * rows$x, 3)
  rows
}

random_design <- function(path) {
  repeat {
    count <- sample(4, 1, prob = c(1, 4, 4, 2))
    names <- letters[seq_len(count)]
    part <- pick(FACTOR_PARTS[[count]])
    formula <- paste("y ~", paste(c(part, if (chance(0.4)) pick(COVARIATE_PARTS)), collapse = " + "))
    weighted <- chance(0.3)
    rows <- random_rows(names, grepl("/", part))
    used <- c(all.vars(as.formula(formula)), if (weighted) "w")
    if (chance(0.3)) for (name in used) rows[[name]][runif(nrow(rows)) < 0.02] <- NA
    if (weighted && chance(0.3)) rows$w[1] <- 0
    kept <- rows[complete.cases(rows[used]) & (!weighted | rows$w > 0), ]
    kept[names] <- lapply(kept[names], factor)
    if (!weighted) kept$w <- 1
    if (all(vapply(kept[names], nlevels, 0) > 1) && lm(as.formula(formula), kept)$df.residual > 2) break
  }
  # Partita reads the response with the offset written in. R would lose digits to it, and gets the response without.
  offset <- if (!grepl("0 \\+", part) && chance(0.3)) 10^sample(6:12, 1) else 0
  written <- rows
  written$y <- ifelse(is.na(rows$y), NA, paste0(sprintf("%.0f", offset + floor(rows$y)), sub("^\\d+", "", sprintf("%.3f", rows$y))))
  write.csv(written, path, row.names = FALSE, quote = FALSE)
  coding <- pick(c("first", "last", "sum"))
  random <- if (count > 1 && chance(0.25)) names[count] else character()
  analyses <- c(
    lapply(1:4, function(type) list(kind = "anova", type = type)),
    list(list(kind = "anova", type = 2, containment = "r"), list(kind = "coefficients", coding = coding), list(kind = "residuals")),
    if (length(random) == 0) list(list(kind = "means", factors = I("a")), list(kind = "posthoc", factor = "a", method = "tukey")))
  request <- list(data = list(path = path), formula = formula, factors = I(names), random = I(random),
                  covariates = I(intersect(used, c("x", "z", "u", "v"))), analyses = analyses)
  if (weighted) request$weights <- "w"
  list(request = request, data = kept, dropped = nrow(rows) - nrow(kept), factors = names, offset = offset, coding = coding,
       weighted = weighted, random = random, nested = grepl("/", part))
}

# Writes the rows, and gives them back with their factors.
saved <- function(rows, path, factors) {
  write.csv(rows, path, row.names = FALSE, quote = FALSE)
  rows[factors] <- lapply(rows[factors], factor)
  rows
}

# A normal effect for each combination of some columns.
unit_effects <- function(rows, columns, sd) {
  unit <- interaction(rows[columns], drop = TRUE)
  rnorm(nlevels(unit), sd = sd)[unit]
}
