/*
 * The leader-follower kernels. In each coordinate, the leader L and the followers F obey
 *   dL = -beta (L - theta) dt + rho dV,   dF = -alpha (F - L) dt + sigma dW.
 */
#ifndef SPOOR_GROUP_H
#define SPOOR_GROUP_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct spoor_group spoor_group;

/*
 * Binds increasing `times`, and `positions`: coordinates (1 or 2) x rows x animals, with NaN where
 * an animal has no fix. `leader` is the animal that leads, or -1 if the leader is unseen. At the
 * first time all positions are independent and normal, with a `start_mean` for each coordinate. No
 * number may exceed 1e100 in size. Keep `start_sd` within 1e5 times the noise of a step: the
 * log-likelihood's rounding error is about 1e-16 times the square of that ratio.
 */
SPOOR_API spoor_status spoor_group_bind(spoor_isa isa, int32_t rows, int32_t animals,
                                        int32_t coordinates, const double* times,
                                        const double* positions, int32_t leader,
                                        int32_t has_location_error, const double* start_mean,
                                        double start_sd, spoor_group** group);

/*
 * Finds the exact log-likelihoods of `count` vectors of alpha, beta, rho, sigma, errorSd, thetaX
 * and thetaY. `gradients` is laid out as `parameters` is, or is NULL. A vector that is out of
 * range, or under which a variance overflows or vanishes, gives -INFINITY and gradient 0.
 */
SPOOR_API spoor_status spoor_group_evaluate(spoor_group* group, int32_t count,
                                            const double* parameters, double* log_likelihoods,
                                            double* gradients);

SPOOR_API void spoor_group_free(spoor_group* group);

/*
 * Finds the law of a move over each of `count` intervals, for `parameters` alpha, beta, rho and
 * sigma; all lie between 0 and 1e50. Measured from theta, L moves to c L and F to a F + b L, plus
 * noise. An interval's seven values are a, b, c, the leader's variance, the covariance of leader
 * and follower, that of two followers, and what a follower's variance adds to the last.
 */
SPOOR_API spoor_status spoor_group_transitions(spoor_isa isa, const double* parameters,
                                               int32_t count, const double* intervals,
                                               double* laws);

#ifdef __cplusplus
}
#endif

#endif
