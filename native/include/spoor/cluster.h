/* Mixtures of multinomials on sparse counts of individuals at locations. */
#ifndef SPOOR_CLUSTER_H
#define SPOOR_CLUSTER_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Counts of N individuals at L locations, for K groups. Individual i is in group k with probability
 * proportional to exp(log_weights[k] + sum over l of count[i][l] log_visitation[k][l]). Each
 * evaluation takes
 *   log_weights     K values;
 *   log_visitation  K x L;
 * and writes one log_likelihood, without the multinomial coefficient. Inputs are -INFINITY or at
 * most 1e250 in size, and need not be normalised. An individual that is impossible in every group
 * has probabilities 0 and group -1, and makes the log-likelihood -INFINITY.
 */
typedef struct spoor_cluster spoor_cluster;

/*
 * Binds compressed rows. `starts` holds each individual's first entry, from 0, and then the number
 * of entries. An entry has a location in `columns`, rising within an individual, and a positive
 * count.
 */
SPOOR_API spoor_status spoor_cluster_bind(spoor_isa isa, int32_t individuals, int32_t locations,
                                          int32_t groups, const int32_t* starts,
                                          const int32_t* columns, const int32_t* counts,
                                          spoor_cluster** cluster);

/* Finds the N x K probabilities of membership. */
SPOOR_API spoor_status spoor_cluster_membership(spoor_cluster* cluster, const double* log_weights,
                                                const double* log_visitation,
                                                double* log_likelihood, double* probabilities);

/*
 * Draws N assignments, and finds the K sizes of the groups and the K x L totals of their counts. A
 * draw's random number depends only on the seed and the individual's position.
 */
SPOOR_API spoor_status spoor_cluster_assign(spoor_cluster* cluster, const double* log_weights,
                                            const double* log_visitation, uint64_t seed,
                                            double* log_likelihood, int32_t* assignments,
                                            int32_t* sizes, int64_t* totals);

SPOOR_API void spoor_cluster_free(spoor_cluster* cluster);

#ifdef __cplusplus
}
#endif

#endif
