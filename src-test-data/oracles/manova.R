# MANOVA and MANCOVA against car, and against R's own sequential table.

FAMILIES$manova <- list(
  design = function(path) {
    rows <- expand.grid(a = seq_len(sample(2:4, 1)), b = seq_len(sample(2:3, 1)))
    rows <- rows[rep(seq_len(nrow(rows)), sample(4:9, nrow(rows), TRUE)), ]
    rows$x <- round(rnorm(nrow(rows), 5, 2), 2)
    shared <- rnorm(nrow(rows))
    for (name in paste0("y", 1:4)) rows[[name]] <- round(20 + shared + rnorm(nrow(rows)) + unit_effects(rows, "a", 0.5) + 0.2 * rows$x, 2)
    rows$y2[sample(nrow(rows), sample(0:2, 1))] <- NA
    formula <- paste(pick(c("cbind(y1, y2)", "cbind(y1, log(y2), y3)", "cbind(y1, y2, y3, y4)")), "~", pick(c("a", "a*b", "a + b + x", "a*x + b", "a*b + x")))
    list(data = saved(rows, path, c("a", "b")),
         request = list(data = list(path = path), formula = formula, covariates = I("x"),
                        analyses = lapply(1:3, function(type) list(kind = "manova", type = type, containment = "r"))))
  },
  compare = function(design, answer) {
    formula <- as.formula(design$request$formula)
    fit <- lm(formula, design$data, contrasts = sapply(intersect(c("a", "b"), all.vars(formula)), function(name) "contr.sum", simplify = FALSE))
    labels <- field_labels(answer$results[[1]]$terms)
    rbind(
      difference("lm", "MANOVA, Type I", field(lapply(answer$results[[1]]$terms, `[[`, "wilks"), "statistic", "f", "df", "errorDf", "p"), unlist(anova(fit, test = "Wilks")[labels, -1])),
      do.call(rbind, lapply(2:3, function(type) {
        tests <- car::Anova(fit, type = type)
        difference("car", paste("MANOVA, Type", as.roman(type)), unlist(lapply(answer$results[[type]]$terms, multivariate_found)), unlist(lapply(labels, multivariate_of, tests = tests)))
      })))
  })
