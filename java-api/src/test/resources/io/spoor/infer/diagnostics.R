# Writes draws.csv, and the posterior package's answers for it. Run it in this folder.
# Made with posterior 1.4.0 and loo 2.5.1.
library(posterior)
set.seed(1)
n <- 250
chains <- function(f) c(sapply(1:4, f))
ar <- function(rho) c(arima.sim(list(ar = rho), n))
draws <- signif(data.frame(
  independent = chains(function(k) rnorm(n)),
  sticky = chains(function(k) ar(0.97)),
  antithetic = chains(function(k) ar(-0.8)),
  shifted = chains(function(k) ar(0.3) + (k == 1)),
  spread = chains(function(k) rnorm(n, sd = k)),
  trend = chains(function(k) rnorm(n) + (1:n) / 100),
  cauchy = chains(function(k) rcauchy(n)),
  skewed = chains(function(k) exp(3 * ar(0.5))),
  counts = chains(function(k) rpois(n, 3)),
  constant = 2
), 6)
write.csv(draws, "draws.csv", row.names = FALSE, quote = FALSE)

answer <- function(name, chains, length) {
  x <- matrix(draws[[name]], n)[1:length, 1:chains, drop = FALSE]
  data.frame(name, chains, length, mean = mean(x), sd = sd(x),
    q5 = quantile(x, 0.05), q33 = quantile(x, 0.33), rhat = rhat(x),
    essBulk = ess_bulk(x), essTail = ess_tail(x), mcseMean = mcse_mean(x), mcseSd = mcse_sd(x))
}
shapes <- list(c(4, 250), c(3, 101), c(1, 250), c(2, 14))
answers <- do.call(rbind, unlist(recursive = FALSE,
  lapply(shapes, function(s) lapply(names(draws), answer, s[1], s[2]))))
write.csv(answers, "diagnostics.csv", row.names = FALSE, quote = FALSE, na = "NaN")

ratios <- c("independent", "sticky", "spread", "trend")
k <- sapply(ratios, function(name) loo::pareto_k_values(loo::psis(draws[[name]], r_eff = 1)))
write.csv(data.frame(name = ratios, k), "pareto.csv", row.names = FALSE, quote = FALSE)
