# Times one sweep of the blocked Gibbs sampler in vectorised base R, written from the model's
# definition: alpha 0.1 and epsilon 0.1. The products go to R's BLAS.
# It takes a problem's folder, as the Python peers do; see problem.py.

read <- function(name) {
  file <- file.path(commandArgs(trailingOnly = TRUE)[1], name)
  readBin(file, "double", file.size(file) / 8, endian = "little")
}
if (!grepl("openblas|mkl|blis|veclib", extSoftVersion()[["BLAS"]], ignore.case = TRUE)) {
  stop("R's BLAS is not an optimised one; install OpenBLAS")
}
counts <- matrix(read("counts"), read("shape")[1], byrow = TRUE)
groups <- as.integer(read("shape")[3])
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

assign_groups <- function(log_weights, log_visitation) {
  scores <- tcrossprod(design, cbind(log_visitation, log_weights))
  largest <- scores[cbind(rows, max.col(scores, "first"))]
  cumulative <- exp(scores - largest) %*% accumulate
  sums <- cumulative[, groups]
  list(
    group = 1L + as.integer(rowSums(cumulative < runif(length(rows)) * sums)),
    log_likelihood = sum(largest + log(sums))
  )
}

gibbs_sweep <- function(group) {
  sizes <- tabulate(group, groups)
  totals <- matrix(0, groups, ncol(counts))
  totals[sizes > 0, ] <- rowsum(counts, group)
  sticks <- log_dirichlet(cbind(1 + sizes, alpha + sum(sizes) - cumsum(sizes))[-groups, ])
  assign_groups(c(sticks[, 1], 0) + c(0, cumsum(sticks[, 2])), log_dirichlet(epsilon + totals))
}

set.seed(1)
state <- assign_groups(read("logWeights"), matrix(read("logVisitation"), groups, byrow = TRUE))
stopifnot(isTRUE(all.equal(state$log_likelihood, read("logLikelihood"), tolerance = 1e-8)))
for (i in 1:30) state <- gibbs_sweep(state$group)
seconds <- replicate(5, system.time(for (i in 1:30) state <- gibbs_sweep(state$group))[["elapsed"]])
cat("peer Our own vectorised R\nmicroseconds ", 1e6 * median(seconds) / 30, "\n", sep = "")
