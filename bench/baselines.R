# Times R on the problems of the JMH suite, and prints each benchmark's ratio to its baseline.
# Usage: Rscript baselines.R JMH_RESULTS.csv
results <- read.csv(commandArgs(TRUE)[1])
times <- setNames(results$Score, sub("dev.partita.bench.", "", results$Benchmark, fixed = TRUE))

# The median of five warm batches, in microseconds a call.
timed <- function(calls, work) {
  work()
  median(replicate(5, system.time(for (i in seq_len(calls)) work())[["elapsed"]])) / calls * 1e6
}
crossed <- function(n, ...) as.data.frame(lapply(c(...), function(levels) factor(sample(rep_len(seq_len(levels), n)))))
set.seed(1)
options(contrasts = c("contr.sum", "contr.poly"))
small <- transform(crossed(50, a = 3, b = 2), y = rnorm(50))
groups <- aov(y ~ a, transform(crossed(500, a = 50), y = rnorm(500)))
design <- crossed(60, a = 3, b = 2)
genes <- matrix(runif(60 * 20000), 60)
visits <- transform(expand.grid(time = 0:9, subject = factor(1:18)), y = rnorm(18, 250, 25)[subject] + rnorm(18, 10, 6)[subject] * time + rnorm(180, 0, 25))
in_r <- list(
  RandomSlopes = function() timed(20, function() anova(lmerTest::lmer(y ~ time + (time | subject), visits))),
  FiftyRows = function() timed(200, function() car::Anova(lm(y ~ a * b, small), type = 3)),
  Tukey = function() timed(2, function() TukeyHSD(groups)),
  ManyResponses = function() timed(1, function() summary(aov(genes ~ a * b, design))))
for (name in names(in_r)) if (paste0(name, ".partita") %in% names(times)) times[paste0(name, ".R")] <- in_r[[name]]()

for (baseline in grep("\\.(R|bareRead|commonsMath|ejml)$", names(times), value = TRUE)) {
  ours <- times[sub("\\..*", ".partita", baseline)]
  cat(sprintf("%-26s %12.1f us   Partita %10.1f us   baseline / Partita %8.2f\n", baseline, times[baseline], ours, times[baseline] / ours))
}
