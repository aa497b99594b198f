# Heteroscedasticity-consistent tests, against sandwich and car.

FAMILIES$robust <- list(
  design = function(path) {
    cells <- expand.grid(a = seq_len(sample(2:4, 1)), b = seq_len(sample(2:3, 1)))
    rows <- cells[rep(seq_len(nrow(cells)), sample(4:9, nrow(cells), TRUE)), ]
    rows$x <- round(rnorm(nrow(rows), 5), 2)
    rows$w <- if (chance(0.3)) round(runif(nrow(rows), 0.5, 2), 2) else 1
    rows$y <- round(10 + rows$x + rnorm(nrow(rows), sd = rows$a), 3)
    list(data = saved(rows, path, c("a", "b")), factors = c("a", "b"),
         request = list(data = list(path = path), formula = pick(c("y ~ a*b", "y ~ a + b + x", "y ~ a*x + b", "y ~ a*b + poly(x, 2)", "y ~ b + a*scale(x)")),
                        covariates = I("x"), weights = "w", covariance = pick(paste0("hc", 0:3)),
                        analyses = list(list(kind = "anova"), list(kind = "coefficients", coding = "sum"))))
  },
  compare = function(design, answer) {
    fit <- with_coding(design, "contr.sum")
    covariance <- sandwich::vcovHC(fit, toupper(design$request$covariance))
    terms <- answer$results[[1]]$terms
    rbind(difference("sandwich", "robust standard errors", field(answer$results[[2]]$rows, "estimate", "se"), c(coef(fit), sqrt(diag(covariance))), 10),
          difference("car", "robust Type III", field(terms, "df", "f"), unlist(car::Anova(fit, type = 3, vcov. = covariance)[field_labels(terms), c("Df", "F")])))
  })
