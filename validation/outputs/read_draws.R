# Reads each run's draws as the manual shows, and compares their means with Spoor's own.
# read_outputs.py leaves those in means.csv, by the name that R should give each column.
options(warn = 2)
expected <- Sys.glob(file.path(commandArgs(trailingOnly = TRUE), "*", "means.csv"))
for (file in expected) {
  files <- Sys.glob(file.path(dirname(file), "draws-*.csv"))
  chains <- lapply(files, read.csv, comment.char = "#")
  draws <- posterior::as_draws_df(posterior::as_draws_list(chains))
  posterior::variables(draws) <- gsub(".", ",", sub("\\.(.*)", "[\\1]", posterior::variables(draws)),
                                      fixed = TRUE)
  means <- read.csv(file)
  found <- vapply(means$variable, function(name) mean(draws[[name]]), numeric(1))
  stopifnot(posterior::nchains(draws) == length(files), all.equal(unname(found), means$mean))
  arrays <- posterior::as_draws_rvars(draws)
  stopifnot(sub("\\[.*", "", means$variable) %in% names(arrays))
  cat("posterior reads", basename(dirname(file)), "\n")
}
