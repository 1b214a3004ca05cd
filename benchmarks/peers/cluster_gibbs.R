# Times one sweep of the blocked Gibbs sampler in vectorised base R, written from the model's
# definition: 25 groups, alpha 0.1 and epsilon 0.1. The products go to R's BLAS.
#
#   OPENBLAS_NUM_THREADS=1 Rscript cluster_gibbs.R COUNTS.csv [SWEEPS]

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) < 1) stop("usage: Rscript cluster_gibbs.R COUNTS.csv [SWEEPS]")
frame <- read.csv(arguments[1])
counts <- as.matrix(frame[names(frame) != "id"])
storage.mode(counts) <- "double"
sweeps <- if (length(arguments) > 1) as.integer(arguments[2]) else 200L
groups <- 25L
alpha <- 0.1
epsilon <- 0.1

# Logarithms of a Dirichlet draw for each row of shapes, by Gamma(a) = Gamma(a + 1) U^(1 / a).
log_dirichlet <- function(shapes) {
  logs <- log(rgamma(length(shapes), shapes + 1)) - rexp(length(shapes)) / shapes
  logs <- logs - apply(logs, 1, max)
  logs - log(rowSums(exp(logs)))
}

# A column of ones brings the weights into the product that gives the scores.
design <- cbind(counts, 1)
rows <- seq_len(nrow(counts))
accumulate <- upper.tri(diag(groups), diag = TRUE) + 0

gibbs_sweep <- function(group) {
  sizes <- tabulate(group, groups)
  totals <- matrix(0, groups, ncol(counts))
  totals[sizes > 0, ] <- rowsum(counts, group)
  sticks <- log_dirichlet(cbind(1 + sizes, alpha + sum(sizes) - cumsum(sizes))[-groups, ])
  log_weights <- c(sticks[, 1], 0) + c(0, cumsum(sticks[, 2]))

  scores <- design %*% t(cbind(log_dirichlet(epsilon + totals), log_weights))
  largest <- scores[cbind(rows, max.col(scores, "first"))]
  cumulative <- exp(scores - largest) %*% accumulate
  sums <- cumulative[, groups]
  list(
    group = 1L + as.integer(rowSums(cumulative < runif(length(rows)) * sums)),
    log_likelihood = sum(largest + log(sums))
  )
}

set.seed(1)
state <- list(group = sample.int(groups, nrow(counts), replace = TRUE))
for (i in 1:10) state <- gibbs_sweep(state$group)
seconds <- system.time(for (i in seq_len(sweeps)) state <- gibbs_sweep(state$group))[["elapsed"]]
cat(sprintf("sweep_us %.0f\n", 1e6 * seconds / sweeps))
cat(sprintf(
  "log-likelihood %.1f; groups above 1%%: %d\n",
  state$log_likelihood, sum(tabulate(state$group, groups) > 0.01 * nrow(counts))
))
