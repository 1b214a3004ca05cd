/*
 * The matrix exponential and Ornstein-Uhlenbeck transitions. Matrices are size x size (at most
 * 4096), stored row after row. Beyond 64 rows they need OpenBLAS.
 *
 * Where exp(A t) neither decays nor separates into fast and slow states, as in a rotation, its
 * relative error is about 1e-16 times the norm of A t: beyond a norm of 1e16 no digit is right.
 * These functions do not test for that. To test, compare exp(A t) with the cube of exp(A t / 3).
 */
#ifndef SPOOR_LINALG_H
#define SPOOR_LINALG_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct spoor_exponential spoor_exponential;

SPOOR_API spoor_status spoor_exponential_bind(spoor_isa isa, int32_t size,
                                              spoor_exponential** exponential);

/* Finds the exponentials of `count` finite matrices. A result that overflows is not finite. */
SPOOR_API spoor_status spoor_exponential_evaluate(spoor_exponential* exponential, int32_t count,
                                                  const double* matrices, double* results);

SPOOR_API void spoor_exponential_free(spoor_exponential* exponential);

/* The process dX = A X dt + S dB. */
typedef struct spoor_ou spoor_ou;

/* `drift` is A, whose elements are at most 1e100 in size, and `noise` is S S'. */
SPOOR_API spoor_status spoor_ou_bind(spoor_isa isa, int32_t size, const double* drift,
                                     const double* noise, spoor_ou** ou);

/*
 * Finds exp(A t), and the covariance of X(t) given X(0), for `count` intervals t >= 0. An interval
 * of INFINITY gives the stationary covariance. A result that overflows or does not exist has an
 * element that is not finite.
 */
SPOOR_API spoor_status spoor_ou_transitions(spoor_ou* ou, int32_t count, const double* intervals,
                                            double* transitions, double* covariances);

SPOOR_API void spoor_ou_free(spoor_ou* ou);

#ifdef __cplusplus
}
#endif

#endif
