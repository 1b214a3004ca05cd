/* Linearly solvable Markov decision processes: Z-iteration, and the likelihood of observed moves.
 */
#ifndef SPOOR_LMDP_H
#define SPOOR_LMDP_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * A matrix with a row for each of J states: passive dynamics (from, to), or a basis. It has a
 * structure, and reads only the arguments that go with it:
 *   IDENTITY, UNIFORM  none; they are square, and UNIFORM has every element 1 / J;
 *   DENSE              `values`, row after row;
 *   SPARSE             J + 1 `row_starts`, and for each entry `column_indices` and `values`;
 *   KRONECKER          `inner`, and in `values` the square outer factor of size J / inner, then
 *                      the inner one. State i * inner + j has coordinates i and j.
 * The arrays are copied. A kernel keeps what it needs, so the matrix may be freed after binding.
 */
typedef struct spoor_lmdp_matrix spoor_lmdp_matrix;

enum {
  SPOOR_LMDP_IDENTITY = 0,
  SPOOR_LMDP_UNIFORM = 1,
  SPOOR_LMDP_DENSE = 2,
  SPOOR_LMDP_SPARSE = 3,
  SPOOR_LMDP_KRONECKER = 4
};

SPOOR_API spoor_status spoor_lmdp_matrix_create(int32_t structure, int32_t rows, int32_t columns,
                                                int32_t inner, const double* values,
                                                const int32_t* row_starts,
                                                const int32_t* column_indices,
                                                spoor_lmdp_matrix** matrix);

SPOOR_API void spoor_lmdp_matrix_free(spoor_lmdp_matrix* matrix);

/*
 * Z-iteration: T(v) = costs - log(passive exp(-discount v)), but T(v) = costs at terminal states.
 * The passive rows are probabilities, and 0 < discount <= 1. `terminal` is NULL, or has J flags.
 */
typedef struct spoor_lmdp_forward spoor_lmdp_forward;

SPOOR_API spoor_status spoor_lmdp_forward_bind(spoor_isa isa, const spoor_lmdp_matrix* passive,
                                               double discount, const int32_t* terminal,
                                               spoor_lmdp_forward** forward);

/*
 * Applies T `sweeps` times to each of `count` vectors; all three arrays are count x J, and
 * `result` overlaps neither input. Costs are at most 1e101 in size, or at terminal states 1e250,
 * as are the costs-to-go. Answers are those of log-sum-exp arithmetic. Plain iteration oscillates
 * on a periodic chain; averaging v and T(v) now and then cures that.
 */
SPOOR_API spoor_status spoor_lmdp_forward_iterate(spoor_lmdp_forward* forward, int32_t count,
                                                  const double* costs, const double* cost_to_go,
                                                  int32_t sweeps, double* result);

SPOOR_API void spoor_lmdp_forward_free(spoor_lmdp_forward* forward);

/*
 * The log-likelihood of moves that left and entered each state so many times, when v = basis x
 * weights. It leaves out the sum of the moves' log passive probabilities, which is constant.
 */
typedef struct spoor_lmdp_inverse spoor_lmdp_inverse;

SPOOR_API spoor_status spoor_lmdp_inverse_bind(spoor_isa isa, const spoor_lmdp_matrix* passive,
                                               double discount, const double* departures,
                                               const double* arrivals,
                                               const spoor_lmdp_matrix* basis,
                                               spoor_lmdp_inverse** inverse);

/*
 * Evaluates `count` vectors of weights; `gradients` is laid out as they are. If a cost-to-go is
 * NaN or beyond 1e100 in size, the log-likelihood is -INFINITY and the gradient 0.
 */
SPOOR_API spoor_status spoor_lmdp_inverse_evaluate(spoor_lmdp_inverse* inverse, int32_t count,
                                                   const double* weights, double* log_likelihoods,
                                                   double* gradients);

SPOOR_API void spoor_lmdp_inverse_free(spoor_lmdp_inverse* inverse);

#ifdef __cplusplus
}
#endif

#endif
