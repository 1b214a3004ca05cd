/* The dynamic linear model: square-root filtering, smoothing, path draws and simulation. */
#ifndef SPOOR_DLM_H
#define SPOOR_DLM_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 *   y[t]    = X[t] beta[t]   + N(0, s V[t])
 *   beta[t] = G[t] beta[t-1] + N(0, s W[t]), starting from N(m0, s M0)
 *
 * for T steps, p coefficients, R rows in all and S outcome series. Matrices are row-major. The
 * functions are conditional on the variance s; a covariance is s times a "scale". With the prior
 * 1/s ~ Gamma(a0, rate b0), the posterior has a = a0 + R/2 and b = b0 + (sum of squares)/2.
 *
 * Results that overflow are not finite. Draw number `first` + i depends only on the seed and that
 * number. Functions called out of order fail with SPOOR_INVALID_ARGUMENT.
 */
typedef struct spoor_dlm spoor_dlm;

/* The form of V, and what `noise_roots` holds. */
enum {
  SPOOR_NOISE_IDENTITY = 0, /* nothing */
  SPOOR_NOISE_DIAGONAL = 1, /* a standard deviation for each row */
  SPOOR_NOISE_DENSE = 2     /* for each step of n rows, the n x n lower Cholesky factor */
};

/*
 *   offsets          T + 1 values from 0: step t has the rows from offsets[t] up to offsets[t + 1];
 *   design           R x p;
 *   prior_root       any p x p matrix U with U'U = M0;
 *   transitions      `transition_count` matrices G: 0 for the identity, 1 or T;
 *   evolution_roots  `evolution_count` (1 or T) upper triangles U with U'U = W and no negative
 *                    diagonal.
 * The other halves of triangles are ignored. Needs OpenBLAS from 224 coefficients, or from 224
 * rows in a step with dense V.
 */
SPOOR_API spoor_status spoor_dlm_bind(spoor_isa isa, int32_t coefficients, int32_t steps,
                                      const int32_t* offsets, const double* design, int32_t noise,
                                      const double* noise_roots, const double* prior_mean,
                                      const double* prior_root, int32_t transition_count,
                                      const double* transitions, int32_t evolution_count,
                                      const double* evolution_roots, spoor_dlm** dlm);

/* Takes S x R outcomes. It allocates only when S grows. */
SPOOR_API spoor_status spoor_dlm_observe(spoor_dlm* dlm, int32_t series, const double* outcomes);

/*
 * Filters the observed outcomes with every W multiplied by a factor. Writes the S x T sums of
 * squares of the standardised forecast errors, and the log determinant of all forecast scales less
 * that of V. It is infinite if a forecast's spread is over 1e14 times its noise, so that no result
 * has any precision. The next four functions need this call.
 */
SPOOR_API spoor_status spoor_dlm_filter(spoor_dlm* dlm, double evolution_factor, double* squares,
                                        double* log_determinant);

/* Writes S x T x p means and T x p x p scales, each given the data up to its step. */
SPOOR_API spoor_status spoor_dlm_filtered(spoor_dlm* dlm, double* means, double* scales);

/* Writes a p x p matrix U for which U'U is the last step's scale. */
SPOOR_API spoor_status spoor_dlm_last_root(spoor_dlm* dlm, double* root);

/* The same given all data and, unless NULL, (T - 1) x p x p scales of Cov(beta[t], beta[t+1]). */
SPOOR_API spoor_status spoor_dlm_smooth(spoor_dlm* dlm, double* means, double* scales,
                                        double* lag_one_scales);

/* Draws `count` x T x p paths from one series' joint posterior, each given its variance. */
SPOOR_API spoor_status spoor_dlm_sample_paths(spoor_dlm* dlm, int32_t series, uint64_t seed,
                                              uint64_t first, int32_t count,
                                              const double* variances, double* paths);

/* The same from the prior. */
SPOOR_API spoor_status spoor_dlm_simulate_paths(spoor_dlm* dlm, uint64_t seed, uint64_t first,
                                                int32_t count, const double* variances,
                                                double* paths);

/* Draws `count` x R outcomes, each set given its variance and path. */
SPOOR_API spoor_status spoor_dlm_simulate_outcomes(spoor_dlm* dlm, uint64_t seed, uint64_t first,
                                                   int32_t count, const double* variances,
                                                   const double* paths, double* outcomes);

SPOOR_API void spoor_dlm_free(spoor_dlm* dlm);

#ifdef __cplusplus
}
#endif

#endif
