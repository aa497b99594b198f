# Compares one of Partita's answers with what R, its packages, PSPP and the definitions give.

# Relative to each expected value, but not to less than a thousandth of `scale`. Missing values must coincide.
difference <- function(peer, what, found, expected, scale = 1, tolerance = 1e-8) {
  error <- if (length(found) != length(expected) || any(is.na(found) != is.na(expected))) Inf else
    max(0, abs(found - expected) / pmax(abs(expected), 1e-3 * scale), na.rm = TRUE)
  data.frame(peer, what, error, tolerance)
}

field <- function(rows, ...) unlist(lapply(c(...), function(key) vapply(rows, function(row) if (is.null(row[[key]])) NA_real_ else as.numeric(row[[key]]), 0)))
numbers_of <- function(values) vapply(values, function(value) if (is.null(value)) NA_real_ else as.numeric(value), 0)

with_coding <- function(design, contrast) {
  fit <- lm(as.formula(design$request$formula), design$data, weights = w, contrasts = sapply(design$factors, function(name) contrast, simplify = FALSE))
  fit$call$data <- design$data
  fit
}

against_definitions <- function(design, answer) {
  model <- dummy_model(as.formula(design$request$formula), design$data)
  types <- if (design$nested || !identical(model$terms[[1]]$variables, character())) 1:3 else 1:4
  if (any(vapply(model$terms, function(term) length(term$factors) * length(term$covariates) > 0, TRUE))) types <- 1:3
  random <- which(vapply(model$terms, function(term) any(term$factors %in% design$random), TRUE))
  do.call(rbind, lapply(types, function(type) {
    terms <- answer$results[[type]]$terms
    bases <- lapply(model$tested, function(term) hypothesis(model, term, type))
    sums <- difference("definition", paste("Type", as.roman(type)), field(terms, "df", "ss"), c(vapply(bases, ncol, 0), vapply(bases, squares, 0, model$y)))
    if (length(random) == 0) return(sums)
    labels <- field_labels(terms)[match(random, model$tested)]
    expected <- sapply(random, function(source) vapply(bases, function(basis) squares(basis, model$x[, model$owner == source]) / max(1, ncol(basis)), 0))
    found <- sapply(labels, function(label) field(lapply(terms, `[[`, "expectedMeanSquare"), label))
    rbind(sums, difference("definition", "expected mean squares", c(replace(found, is.na(found), 0)), c(expected)))
  }))
}

field_labels <- function(terms) vapply(terms, `[[`, "", "term")

against_lm <- function(design, answer) {
  fit <- with_coding(design, c(first = "contr.treatment", last = "contr.SAS", sum = "contr.sum")[[design$coding]])
  table <- anova(fit)
  sequential <- Filter(function(term) term$df > 0, answer$results[[1]]$terms)
  estimates <- coef(summary(fit))[match(names(coef(fit)), rownames(coef(summary(fit)))), , drop = FALSE]
  rows <- answer$results[[6]]$rows
  # With an offset, the intercept has it and so has fewer digits to compare.
  comparable <- design$offset == 0 | seq_along(rows) > 1
  fixed <- length(design$random) == 0
  diagnostics <- answer$results[[7]]
  alone <- hatvalues(fit) > 1 - 1e-10
  rbind(
    difference("lm", "rows and error", c(answer$n, answer$dropped, answer$results[[1]]$error$df, answer$results[[1]]$error$ss, answer$results[[1]]$rSquared),
               c(nrow(design$data), design$dropped, fit$df.residual, deviance(fit), summary(fit)$r.squared)),
    difference("lm", "term labels", as.numeric(identical(field_labels(answer$results[[1]]$terms), attr(terms(fit), "term.labels"))), 1),
    difference("lm", "Type I", field(sequential, "df", "ss"), c(head(table$Df, -1), head(table$`Sum Sq`, -1))),
    if (fixed) difference("lm", "p-values", field(sequential, "p"), head(table$`Pr(>F)`, -1), 1e-290),
    # With a random factor lm's standard errors are wrong.
    difference("lm", "coefficients", field(rows[comparable], "estimate", if (fixed) "se"), c(estimates[comparable, c(1, if (fixed) 2)]), 10),
    difference("lm", "residuals", numbers_of(c(diagnostics$residual, diagnostics$leverage, diagnostics$standardized)),
               c(residuals(fit), hatvalues(fit), replace(rstandard(fit), alone, NA)), 10))
}

# With an aliased coefficient car refuses Type III, and without an intercept it tests something else.
against_car <- function(design, answer) {
  fit <- with_coding(design, "contr.sum")
  if (anyNA(coef(fit)) || attr(terms(fit), "intercept") == 0) return(NULL)
  labels <- field_labels(answer$results[[3]]$terms)
  of <- function(type) unlist(car::Anova(fit, type = type)[labels, c("Df", "Sum Sq")])
  rbind(difference("car", "Type II", field(answer$results[[5]]$terms, "df", "ss"), of(2)),
        difference("car", "Type III", field(answer$results[[3]]$terms, "df", "ss"), of(3)))
}

against_emmeans <- function(design, answer) {
  if (length(design$random) > 0) return(NULL)
  # The nesting is stated, because emmeans would also take the covariate v for a parent of a.
  nesting <- if (design$nested) c("b %in% a", if (grepl("b/c", design$request$formula)) "c %in% (a*b)")
  if ("nesting_detected" %in% vapply(answer$warnings, `[[`, "", "code")) return(NULL)
  grid <- emmeans::emmeans(emmeans::ref_grid(with_coding(design, "contr.treatment"), nesting = nesting, cov.keep = character()), "a")
  means <- as.data.frame(summary(grid))
  pairs <- as.data.frame(summary(pairs(grid, reverse = FALSE, adjust = "tukey")))
  found <- answer$results[[9]]$rows
  rbind(
    difference("emmeans", "marginal means", c(field(answer$results[[8]]$rows, "estimate"), field(answer$results[[8]]$rows, "se")), c(means$emmean + design$offset, means$SE)),
    difference("emmeans", "differences", field(found, "estimate", "se"), c(-pairs$estimate, pairs$SE), 10),
    # R's ptukey is accurate in absolute terms only; emmeans counts levels that have no mean.
    if (!anyNA(pairs$estimate)) difference("emmeans", "Tukey p-values", field(found, "p"), pairs$p.value, 1000, 1e-6))
}

# PSPP's GLM takes factors alone, without weights, and has no valid Type III for empty cells.
against_pspp <- function(design, answer) {
  fit <- with_coding(design, "contr.sum")
  if (design$weighted || design$nested || length(design$request$covariates) > 0 || anyNA(coef(fit)) || attr(terms(fit), "intercept") == 0) return(NULL)
  labels <- field_labels(answer$results[[1]]$terms)
  factors <- paste(design$factors, collapse = " ")
  syntax <- c("SET FORMAT=F40.12.", sprintf("DATA LIST LIST NOTABLE /%s y.", factors), "BEGIN DATA.", do.call(paste, design$data[c(design$factors, "y")]), "END DATA.",
              sprintf("GLM y BY %s /METHOD=SSTYPE(%d) /INTERCEPT=INCLUDE /DESIGN=%s.", factors, 1:3, paste(gsub(":", "*", labels), collapse = " ")))
  printed <- read.csv(text = system2("pspp", c("-O", "format=csv", "-"), input = syntax, stdout = TRUE), header = FALSE, col.names = 1:6, colClasses = "character")
  rows <- printed[gsub(" *[^a-z ]+ *", ":", printed[[1]]) %in% labels, ]
  do.call(rbind, lapply(1:3, function(type) {
    own <- rows[(type - 1) * length(labels) + seq_along(labels), ]
    difference("PSPP", paste("Type", as.roman(type)), field(answer$results[[type]]$terms, "df", "ss"), as.numeric(c(own[[3]], own[[2]])), 10)
  }))
}

compare_all <- function(design, answer) {
  do.call(rbind, lapply(list(against_definitions, against_lm, against_car, against_emmeans, against_pspp), function(peer) peer(design, answer)))
}

FAMILIES$fixed <- list(design = random_design, compare = compare_all)

term_named <- function(terms, labels) terms[match(labels, field_labels(terms))]

# emmeans lists its first factor fastest, and takes the earlier level minus the later.
against_grid <- function(peer, grid, means, pairs, tolerance = 1e-8) {
  expected <- as.data.frame(summary(grid))
  differences <- as.data.frame(summary(pairs(grid, adjust = "none")))
  rbind(difference(peer, "means, se and df", field(means$rows, "estimate", "se", "df"), c(expected$emmean, expected$SE, ifelse(is.na(expected$SE), field(means$rows, "df"), expected$df)), 100, tolerance),
        difference(peer, "differences, se and df", field(pairs$rows, "estimate", "se", "df"), c(-differences$estimate, differences$SE, ifelse(is.na(differences$SE), field(pairs$rows, "df"), differences$df)), 1000, tolerance))
}
