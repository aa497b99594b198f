# Orthogonal designs with Error(), against aov; and their standard errors against the variance of generalised least
# squares, worked out from the whole covariance matrix at Partita's variance components.

STRATA <- list(
  list(error = "block/a", units = list("block", c("block", "a"))),
  list(error = "block/plot", units = list("block", c("block", "plot"))),
  list(error = "block/a/b", units = list("block", c("block", "a"), c("block", "a", "b"))),
  list(error = "block/(a + b)", units = list("block", c("block", "a"), c("block", "b"))),
  list(error = "id", units = list("id")),
  list(error = "id/b", units = list("id", c("id", "b"))))

FAMILIES$strata <- list(
  design = function(path) {
    strata <- pick(STRATA)
    rows <- expand.grid(c = seq_len(sample(2:3, 1)), b = seq_len(sample(2:3, 1)), a = seq_len(sample(2:4, 1)), block = seq_len(sample(3:6, 1)))
    rows$id <- 10 * rows$block + rows$a
    rows$plot <- (rows$a + rows$block) %% max(rows$a)
    if (startsWith(strata$error, "id") && chance(0.7)) rows <- rows[!rows$id %in% c(11, if (max(rows$a) > 2) 22), ]
    rows$y <- round(20 + rnorm(nrow(rows)) + rows$a + Reduce(`+`, lapply(strata$units, unit_effects, rows = rows, sd = 3)), 3)
    rows <- saved(rows[sample(nrow(rows)), ], path, c("a", "b", "c", "block", "id", "plot"))
    fixed <- pick(c("a*b*c", "a*b + c", "a*b", "(a + b + c)^2"))
    list(data = rows, fixed = fixed, units = strata$units,
         request = list(data = list(path = path), formula = sprintf("y ~ %s + Error(%s)", fixed, strata$error),
                        analyses = list(list(kind = "anova", type = 1), list(kind = "coefficients"))))
  },
  compare = function(design, answer) {
    tables <- do.call(rbind, unname(lapply(summary(aov(as.formula(design$request$formula), design$data)), function(stratum) cbind(label = trimws(rownames(stratum[[1]])), stratum[[1]]))))
    tested <- tables[tables$label != "Residuals", ]
    table <- answer$results[[1]]
    components <- field(table$varianceComponents, "estimate")
    covariance <- Reduce(`+`, Map(function(columns, variance) variance * tcrossprod(model.matrix(~ 0 + interaction(design$data[columns], drop = TRUE))),
                                  design$units, head(components, -1)), diag(tail(components, 1), nrow(design$data)))
    x <- model.matrix(reformulate(design$fixed), design$data)
    variances <- diag(solve(crossprod(x, solve(covariance, x))))
    rbind(difference("aov", "terms in strata", field(term_named(table$terms, tested$label), "df", "ss", "f", "p"), unlist(tested[2:6][-3])),
          difference("aov", "errors of strata", field(table$strata, "df", "ss"), unlist(tables[tables$label == "Residuals", 2:3])),
          difference("GLS", "standard errors in strata", field(answer$results[[2]]$rows, "se"), sqrt(variances)))
  })
