# Repeated measures against afex, which calls car and emmeans on the multivariate model.

FAMILIES$repeated <- list(
  design = function(path) {
    between <- pick(list(character(), "g", "g", c("g", "h")))
    within <- pick(list("t", "t", c("t", "u")))
    subjects <- data.frame(id = seq_len(sample(24:40, 1)))
    subjects$g <- c(rep(1:3, 6), sample(3, nrow(subjects) - 18, TRUE))
    subjects$h <- c(rep(1:2, each = 9), sample(2, nrow(subjects) - 18, TRUE))
    subjects$x <- round(rnorm(nrow(subjects), 5, 2), 1)
    rows <- merge(subjects, expand.grid(t = seq_len(sample(2:4, 1)), u = seq_len(if (length(within) > 1) sample(2:3, 1) else 1)))
    aggregated <- chance(0.25)
    if (aggregated) rows <- rows[rep(seq_len(nrow(rows)), sample(3, nrow(rows), TRUE)), ]
    rows$y <- round(30 + rows$t + rnorm(nrow(rows)) * rows$t + unit_effects(rows, "id", 2) + rows$t * unit_effects(rows, "id", 1), 2)
    if (chance(0.4)) rows <- rows[!(rows$id %in% 20:21 & rows$t == 2), ]
    rows <- saved(rows[sample(nrow(rows)), ], path, c("id", "g", "h", "t", "u"))
    covariate <- if (length(between) > 0 && chance(0.4)) "x"
    left <- paste(c(if (length(between)) paste(between, collapse = "*"), covariate), collapse = " + ")
    type <- sample(2:3, 1)
    table <- c(list(kind = "repeatedMeasures", subject = "id", within = I(within), type = type), if (aggregated) list(aggregate = "mean"))
    compared <- pick(c(between, within))
    others <- setdiff(c(between, within), compared)
    by <- if (length(others) && chance(0.6)) pick(others)
    list(data = rows, between = between, within = within, covariate = covariate, type = type, compared = compared, by = by,
         request = list(data = list(path = path), formula = paste("y ~", paste(c(if (nzchar(left)) sprintf("(%s)", left), within), collapse = "*")),
                        covariates = I(as.character(covariate)),
                        analyses = list(table, list(kind = "means", factors = I(c(by, compared))), list(kind = "posthoc", factor = compared, by = I(as.character(by)), method = "lsd"))))
  },
  compare = function(design, answer) {
    fit <- afex::aov_ez("id", "y", design$data, between = if (length(design$between)) design$between, within = design$within, covariate = design$covariate,
                        factorize = FALSE, type = design$type, fun_aggregate = mean)
    tests <- summary(fit$Anova, multivariate = FALSE)
    table <- answer$results[[1]]
    sorted <- function(labels) vapply(strsplit(labels, ":"), function(parts) paste(sort(parts), collapse = ":"), "")
    rows <- c(list(table$intercept), table$terms)
    of <- function(labels) rows[match(sorted(labels), sorted(field_labels(rows)))]
    effects <- anova(fit, correction = "none")
    adjusted <- tests$pval.adjustments
    adjusted <- adjusted[!is.na(adjusted[, 1]), , drop = FALSE]
    corrected <- of(as.character(rownames(adjusted)))
    rbind(
      difference("afex", "univariate tests", field(of(rownames(tests$univariate.tests)), "ss", "df", "errorSs", "errorDf", "f", "p"), c(tests$univariate.tests)),
      difference("afex", "generalized eta squared", field(of(rownames(effects)), "generalizedEtaSquared"), effects$ges),
      if (length(corrected)) rbind(
        difference("afex", "sphericity", c(field(lapply(corrected, `[[`, "mauchly"), "w"), field(lapply(corrected, `[[`, "greenhouseGeisser"), "epsilon", "p"), field(lapply(corrected, `[[`, "huynhFeldt"), "epsilon", "p")),
                   c(tests$sphericity.tests[, 1], adjusted[, 1:2], pmin(1, adjusted[, 3]), adjusted[, 4])),
        difference("car", "multivariate within", unlist(lapply(corrected, function(row) multivariate_found(row$multivariate))), unlist(lapply(rownames(adjusted), multivariate_of, tests = fit$Anova)))),
      against_grid("afex", emmeans::emmeans(fit, design$compared, by = design$by, model = "multivariate"), answer$results[[2]], answer$results[[3]]))
  })
