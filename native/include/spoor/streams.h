/* Hidden Markov models of any data streams, with a design for every parameter. */
#ifndef SPOOR_STREAMS_H
#define SPOOR_STREAMS_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Tracks of R rows in all, end to end, bound to a model with N states (at most 32). Streams are
 * independent given the state, and moves follow a multinomial logit with staying as the reference.
 *
 * A parameter vector holds coefficients on the scale of each parameter's link:
 *   for each stream, each of its parameters and each state, the columns of that parameter's design;
 *   for each move to another state, in row order, the columns of the transitions' design;
 *   for each state, the log probability that a track's first row is in it.
 *
 * A vector is out of range if a coefficient is beyond 1e100 in size (a log probability may be
 * -INFINITY), if in any row a value on a log link is beyond 231 in size, or if it breaks a limit
 * below. Then, or if the data are impossible under it, the log-likelihood and the rows' terms are
 * -INFINITY, and the gradient and probabilities are 0.
 */
typedef struct spoor_streams spoor_streams;

/* Families, with their parameters in order and the links of those. */
enum {
  SPOOR_FAMILY_NORMAL = 0,  /* mean (identity), sd (log) */
  SPOOR_FAMILY_STUDENT = 1, /* mean (identity), scale (log), degrees of freedom (log) */
  /* Mean (log), and sd (log), whose only limit is 1e-6 to 1e6 times the mean. */
  SPOOR_FAMILY_GAMMA = 2,
  SPOOR_FAMILY_WEIBULL = 3,
  SPOOR_FAMILY_LOG_NORMAL = 4,
  SPOOR_FAMILY_EXPONENTIAL = 5,       /* mean (log) */
  SPOOR_FAMILY_BETA = 6,              /* mean (logit, within 231), precision (log, at most 1e12) */
  SPOOR_FAMILY_POISSON = 7,           /* mean (log) */
  SPOOR_FAMILY_NEGATIVE_BINOMIAL = 8, /* mean (log), size (log) */
  SPOOR_FAMILY_BERNOULLI = 9,         /* mean (logit) */
  SPOOR_FAMILY_CATEGORICAL = 10,      /* the log odds of each other category against category 0 */
  SPOOR_FAMILY_VON_MISES = 11,        /* mean (radians), kappa (log) */
  SPOOR_FAMILY_WRAPPED_CAUCHY = 12    /* mean (radians), rho (logit, within 231) */
};

/*
 * Each mass adds a parameter (logit) after the family's own, in this order. The zero mass is the
 * probability of 0 for a family of positive values or the beta, and of an extra 0 for the Poisson
 * or negative binomial. The one mass is the beta's probability of 1 among values that are not 0.
 */
enum { SPOOR_MASS_AT_ZERO = 1, SPOOR_MASS_AT_ONE = 2 };

/*
 * `forms` is streams x 3: the family, the number of categories (2 to 64; read only for the
 * categorical), and the sum of the masses. `values` is streams x R, with NaN where missing.
 *
 * There is a design for each parameter of each stream, and a last one for the transitions, whose
 * row drives the move into that row. Column 0 of each is an intercept, which is not stored.
 * `shapes` is designs x 2: the number of columns, and the number of entries that each row stores.
 * `entry_columns` (from 1) and `entry_values` hold R x that many entries of one design after
 * another; they may be NULL if there are none. Repeated rows are found here, and cost little.
 *
 * `forbidden` is N x N (from, to), not 0 where a move to another state is impossible, or is NULL.
 * Such a move's coefficients are ignored. `known_states` has a state or -1 for each row, or is
 * NULL.
 */
SPOOR_API spoor_status spoor_streams_bind(spoor_isa isa, int32_t states, int32_t tracks,
                                          const int32_t* lengths, int32_t streams,
                                          const int32_t* forms, const double* values,
                                          const int32_t* shapes, const int32_t* entry_columns,
                                          const double* entry_values, const int32_t* forbidden,
                                          const int32_t* known_states, spoor_streams** model);

/* Evaluates `count` parameter vectors. `gradients` is laid out as `parameters` is, or is NULL. */
SPOOR_API spoor_status spoor_streams_evaluate(spoor_streams* model, int32_t count,
                                              const double* parameters, double* log_likelihoods,
                                              double* gradients);

/* Finds the log-likelihood and the R x N probabilities of the states given all data. */
SPOOR_API spoor_status spoor_streams_smooth(spoor_streams* model, const double* parameters,
                                            double* log_likelihood, double* probabilities);

/* Finds the log-likelihood and its R terms: each row's log density given its track's earlier rows.
 */
SPOOR_API spoor_status spoor_streams_forecast(spoor_streams* model, const double* parameters,
                                              double* log_likelihood, double* by_row);

SPOOR_API void spoor_streams_free(spoor_streams* model);

#ifdef __cplusplus
}
#endif

#endif
