/* Hidden Markov models: recursions on any emission densities, and the fused movement model. */
#ifndef SPOOR_HMM_H
#define SPOOR_HMM_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Sequences with N states and R rows in all, end to end. Each evaluation takes
 *   log_initial     N values, which apply to each sequence's first row;
 *   log_transition  `matrices` x N x N (from, to). `matrices` is 1, or R for one matrix for the
 *                   move into each row, of which a sequence's first is unused;
 *   log_emission    R x N;
 * and writes one log value for each sequence to by_sequence. Inputs are -INFINITY or at most 1e250
 * in size, and need not be normalised. Answers are those of log-sum-exp arithmetic. An impossible
 * sequence has log value -INFINITY, probabilities and moves 0, and states -1.
 */
typedef struct spoor_hmm spoor_hmm;

SPOOR_API spoor_status spoor_hmm_bind(spoor_isa isa, int32_t states, int32_t sequences,
                                      const int32_t* lengths, spoor_hmm** hmm);

/*
 * Finds log-likelihoods. Unless NULL, `probabilities` (R x N) gets those of the states given all
 * data, and then `moves` (shaped as log_transition) the expected counts of moves. They are also
 * the gradients by log_emission and log_transition.
 */
SPOOR_API spoor_status spoor_hmm_smooth(spoor_hmm* hmm, const double* log_initial,
                                        const double* log_transition, int32_t matrices,
                                        const double* log_emission, double* by_sequence,
                                        double* probabilities, double* moves);

/* Finds the R states of the best path and its log joint probability. Ties go to the lower state. */
SPOOR_API spoor_status spoor_hmm_viterbi(spoor_hmm* hmm, const double* log_initial,
                                         const double* log_transition, int32_t matrices,
                                         const double* log_emission, double* by_sequence,
                                         int32_t* path);

/* Finds log-likelihoods and draws `count` x R posterior states. A path depends only on the seed
 * and its position. */
SPOOR_API spoor_status spoor_hmm_sample(spoor_hmm* hmm, const double* log_initial,
                                        const double* log_transition, int32_t matrices,
                                        const double* log_emission, double* by_sequence,
                                        uint64_t seed, int32_t count, int32_t* paths);

SPOOR_API void spoor_hmm_free(spoor_hmm* hmm);

/*
 * Tracks bound to a movement model with N states (at most 32) and C design columns (at most 1024).
 *
 * A parameter vector holds N values each of stepMean, stepSd, zeroMass, angleX, angleY and
 * logInitial, then beta: C x N (N - 1), with a column for each off-diagonal move in row order.
 * Parameters that the model lacks are ignored, and their gradient is 0. (angleX, angleY) is
 * r (cos mu, sin mu), where r is the von Mises kappa or the wrapped Cauchy 2 rho / (1 - rho^2).
 *
 * A vector that is out of range, or under which the data are impossible, has log-likelihood
 * -INFINITY, and gradient and probabilities 0.
 */
typedef struct spoor_movement spoor_movement;

enum {
  SPOOR_STEPS_GAMMA = 0,
  SPOOR_STEPS_WEIBULL = 1,
  SPOOR_STEPS_LOG_NORMAL = 2,
  SPOOR_STEPS_EXPONENTIAL = 3
};
enum { SPOOR_ANGLES_VON_MISES = 0, SPOOR_ANGLES_WRAPPED_CAUCHY = 1, SPOOR_ANGLES_NONE = 2 };

/*
 * `steps` and `angles` have a value for each of the R rows; a zero step needs has_zero_mass.
 * `design` is R x C, and its row drives the move into that row; NULL is a single column of ones.
 * `known_states` has a state or -1 for each row, or is NULL.
 */
SPOOR_API spoor_status spoor_movement_bind(spoor_isa isa, int32_t states, int32_t step_distribution,
                                           int32_t angle_distribution, int32_t has_zero_mass,
                                           int32_t tracks, const int32_t* lengths,
                                           const double* steps, const double* angles,
                                           int32_t columns, const double* design,
                                           const int32_t* known_states, spoor_movement** movement);

/* Evaluates `count` parameter vectors. `gradients` is laid out as `parameters` is, or is NULL. */
SPOOR_API spoor_status spoor_movement_evaluate(spoor_movement* movement, int32_t count,
                                               const double* parameters, double* log_likelihoods,
                                               double* gradients);

/* Finds the log-likelihood and the R x N probabilities of the states given all data. */
SPOOR_API spoor_status spoor_movement_smooth(spoor_movement* movement, const double* parameters,
                                             double* log_likelihood, double* probabilities);

SPOOR_API void spoor_movement_free(spoor_movement* movement);

#ifdef __cplusplus
}
#endif

#endif
