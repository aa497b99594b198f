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
    cell <- factor(do.call(paste, c(list(character(nrow(data))), frame[variables[is_factor]])))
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

# For crossed factors: each comparison with the last levels, averaged over the cells that all its sides have.
type_four <- function(model, term) {
  above <- containing(model, term)
  own <- model$terms[[term]]$factors
  complete <- function(other) ncol(other$columns) == prod(vapply(model$data[other$factors], nlevels, 0))
  if (all(vapply(model$terms[above], complete, TRUE))) return(type_three(model, term))
  context <- do.call(paste, model$data[setdiff(unlist(lapply(model$terms[above], `[[`, "factors")), own)])
  level <- do.call(paste, lapply(model$data[own], as.integer))
  last <- vapply(model$data[own], nlevels, 0)
  rows <- model$x / sqrt(model$data$w)
  sides <- as.matrix(expand.grid(rep(list(0:1), length(own))))
  functions <- apply(expand.grid(lapply(last - 1, seq_len)), 1, function(chosen) {
    corners <- apply(sides, 1, function(side) paste(ifelse(side == 1, last, chosen), collapse = " "))
    shared <- Reduce(intersect, lapply(corners, function(corner) context[level == corner]))
    weights <- numeric(nrow(rows))
    for (i in seq_along(corners)) weights[match(paste(corners[i], shared), paste(level, context))] <- if (length(shared)) (-1)^sum(sides[i, ]) else 0
    drop(weights %*% rows) * model$owner %in% c(term, above)
  })
  estimable <- span(t(model$x))
  of_functions(model, functions[, colSums((functions - estimable %*% crossprod(estimable, functions))^2) < 1e-12, drop = FALSE])
}

hypothesis <- function(model, term, type, rule = "sas") {
  switch(type,
         after(model, term, seq_len(term - 1)),
         after(model, term, setdiff(seq_along(model$terms), c(term, containing(model, term, rule)))),
         type_three(model, term),
         type_four(model, term))
}

squares <- function(basis, columns) sum(crossprod(basis, columns)^2)
