# Sums of squares straight from their definitions, on the matrix with a row for every observation and a column for every
# observed combination of levels. Subspaces come from the SVD, so nothing is shared with Partita's method.

span <- function(m) {
  if (min(dim(m)) == 0) return(matrix(0, nrow(m), 0))
  parts <- svd(m)
  parts$u[, parts$d > 1e-9 * max(1, parts$d[1]), drop = FALSE]
}

# The part of one orthonormal basis that is orthogonal to another.
less <- function(whole, part) span(whole - part %*% crossprod(part, whole))

# The vectors of a subspace that are zero in some positions.
vanishing <- function(basis, positions) less(basis, basis %*% span(t(basis[positions, , drop = FALSE])))

dummy_model <- function(formula, data) {
  layout <- terms(formula)
  frame <- model.frame(layout, data)
  members <- lapply(attr(layout, "term.labels"), function(label) rownames(attr(layout, "factors"))[attr(layout, "factors")[, label] > 0])
  if (attr(layout, "intercept") == 1) members <- c(list(character()), members)
  terms <- lapply(members, function(variables) {
    is_factor <- vapply(frame[variables], is.factor, TRUE)
    cell <- if (any(is_factor)) interaction(frame[variables[is_factor]], drop = TRUE, lex.order = TRUE) else factor(character(nrow(data)))
    product <- Reduce(`*`, lapply(frame[variables[!is_factor]], as.numeric), 1)
    list(variables = variables, factors = variables[is_factor], covariates = variables[!is_factor], columns = diag(nlevels(cell))[cell, , drop = FALSE] * product)
  })
  columns <- lapply(terms, `[[`, "columns")
  list(terms = terms, data = data, x = do.call(cbind, columns) * sqrt(data$w), y = data$y * sqrt(data$w),
       owner = rep(seq_along(terms), vapply(columns, ncol, 0)), tested = which(lengths(members) > 0))
}

containing <- function(model, term, rule = "sas") {
  inner <- model$terms[[term]]
  which(vapply(model$terms, function(outer) {
    all(inner$variables %in% outer$variables) && length(outer$variables) > length(inner$variables) &&
      (rule == "r" || setequal(inner$covariates, outer$covariates))
  }, TRUE))
}

# Each hypothesis is an orthonormal basis of a subspace of the observations.
after <- function(model, term, others) {
  less(span(model$x[, model$owner %in% c(term, others), drop = FALSE]), span(model$x[, model$owner %in% others, drop = FALSE]))
}

of_functions <- function(model, functions) span(t(MASS::ginv(model$x, tol = 1e-10)) %*% functions * norm(model$x, "2"))

type_three <- function(model, term) {
  above <- containing(model, term)
  own <- vanishing(span(t(model$x)), !model$owner %in% c(term, above))
  of_functions(model, less(own, vanishing(own, model$owner == term)))
}

# Each row-reduced vector of weights on the term's own columns, with zero for each cell under a zero weight in turn while
# the function stays estimable, and the least norm on the highest containing terms. The df are Type III's.
type_four <- function(model, term) {
  above <- containing(model, term)
  complete <- function(other) ncol(other$columns) == prod(vapply(model$data[other$factors], nlevels, 0))
  if (all(vapply(model$terms[above], complete, TRUE))) return(type_three(model, term))
  allowed <- vanishing(span(t(model$x)), !model$owner %in% c(term, above))
  own <- which(model$owner == term)
  rows <- t(span(allowed[own, , drop = FALSE]))
  if (nrow(rows) == 0) return(type_three(model, term))
  pivots <- integer()
  for (column in seq_along(own)) if (ncol(span(rows[, c(pivots, column), drop = FALSE])) > length(pivots)) pivots <- c(pivots, column)
  cells <- which(model$owner %in% Filter(function(other) length(containing(model, other)) == 0, above))
  under <- max.col(crossprod(model$x[, cells, drop = FALSE] != 0, model$x[, own, drop = FALSE] != 0))
  of_functions(model, apply(solve(rows[, pivots, drop = FALSE], rows), 1, function(weights) {
    free <- allowed
    solution <- function(basis) basis %*% MASS::ginv(basis[own, , drop = FALSE], 1e-9) %*% weights
    for (cell in cells[abs(weights[under]) < 1e-9]) {
      narrower <- vanishing(free, cell)
      if (ncol(narrower) > 0 && max(abs(narrower[own, ])) > 1e-9 && max(abs(solution(narrower)[own] - weights)) < 1e-8) free <- narrower
    }
    one <- solution(free)
    slack <- vanishing(free, own)
    if (ncol(slack) == 0) one else one - slack %*% qr.solve(slack[cells, , drop = FALSE], one[cells])
  }))
}

hypothesis <- function(model, term, type, rule = "sas") {
  switch(type,
         after(model, term, seq_len(term - 1)),
         after(model, term, setdiff(seq_along(model$terms), c(term, containing(model, term, rule)))),
         type_three(model, term),
         type_four(model, term))
}

squares <- function(basis, columns) sum(crossprod(basis, columns)^2)
