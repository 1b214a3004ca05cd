# The log-likelihood of a two-state movement HMM, and its gradient.
# Usage, from a writable copy of this folder: Rscript likelihood.R UNPACKED_ARCHIVE

archive <- normalizePath(commandArgs(trailingOnly = TRUE)[1], mustWork = TRUE)
lib <- shQuote(file.path(archive, "lib"))
Sys.setenv(
  PKG_CPPFLAGS = paste0("-I", shQuote(file.path(archive, "include"))),
  PKG_LIBS = paste0("-L", lib, " -Wl,-rpath,", lib, " -lspoor")
)
stopifnot(tools::Rcmd(c("SHLIB", "glue.c"), stdout = FALSE) == 0)
dyn.load(paste0("glue", .Platform$dynlib.ext))

steps <- c(0.4, 0.7, NA, 5.1, 6.3, 0.2)
angles <- c(NA, 2.9, -2.4, 0.1, -0.2, 1.8)
parameters <- c(
  stepMean = c(0.5, 5), stepSd = c(0.4, 2), zeroMass = c(0, 0),
  angleX = c(-1, 4), angleY = c(0, 0), logInitial = log(c(0.5, 0.5)), beta = c(-2, -2)
)
result <- .Call("movement_gradient", 2L, steps, angles, parameters)
cat(sprintf("log-likelihood %.5f, slope by stepMean[1] %.5f\n", result[1], result[2]))
