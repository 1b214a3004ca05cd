// The mixture of multinomials, with a thread for each individual. `odds` is groups x individuals.
#include "core/kernel.hpp"
#include "math/cluster/mixture.hpp"

namespace spoor::cluster::SPOOR_TARGET {

// Turns groups x locations into locations x groups, so that a count reads adjacent rates.
SPOOR_KERNEL(cluster_transpose, int groups, int locations, const double* by_group,
             double* by_location) {
  const Index cell = grid_thread();
  if (cell < Index{groups} * locations) {
    by_location[cell] = by_group[cell % groups * locations + cell / groups];
  }
}

// Writes each individual's odds and their sum, and each block's log-likelihood.
SPOOR_KERNEL(cluster_weigh, int individuals, int groups, const int* starts, const Entry* entries,
             const double* log_weights, const double* log_rates, double* odds, double* sums,
             double* by_block) {
  const Index i = grid_thread();
  double log_likelihood = 0;
  if (i < individuals) {
    for (Index k = 0; k < groups; ++k) {
      score<double, 1>(entries + starts[i], entries + starts[i + 1], log_weights + k, log_rates + k,
                       groups, odds + k * individuals + i);
    }
    const auto best = best_score<double>(odds + i, individuals, groups);
    sums[i] = to_odds(odds + i, individuals, groups, best, kLeastForProbabilities);
    log_likelihood = best + log(sums[i]);
  }
  log_likelihood = block_sum(log_likelihood);
  if (block_thread() == 0) {
    by_block[grid_block()] = log_likelihood;
  }
}

// A thread for each of the individuals x groups probabilities.
SPOOR_KERNEL(cluster_normalise, int individuals, int groups, const double* odds, const double* sums,
             double* probabilities) {
  const Index i = grid_thread() / groups;
  if (i < individuals) {
    const Index k = grid_thread() % groups;
    probabilities[grid_thread()] = odds[k * individuals + i] * normaliser(sums[i]);
  }
}

SPOOR_KERNEL(cluster_draw, int individuals, int groups, const double* odds, const double* sums,
             Word64 seed, int* assignments) {
  const Index i = grid_thread();
  if (i < individuals) {
    assignments[i] =
        static_cast<int>(draw_group<double>(odds + i, individuals, groups, sums[i], seed, i));
  }
}

// Totals are summed without atomics. Each column's non-zero counts are cut into segments of
// `length`, which are interleaved and padded with zeros. A thread sums one segment by group into
// `partial`, which is groups x segments and starts as zeros.
SPOOR_KERNEL(cluster_tally, int segments, int length, const int* owners, const int* counts,
             const int* assignments, Index* partial) {
  const Index segment = grid_thread();
  if (segment >= segments) {
    return;
  }
  const Index end = Index{length} * segments;
  for (Index at = segment; at < end && counts[at] > 0; at += segments) {
    const Index group = assignments[owners[at]];
    if (group >= 0) {
      partial[group * segments + segment] += counts[at];
    }
  }
}

// A thread for each group and column. The column after the locations has a 1 for each individual.
SPOOR_KERNEL(cluster_total, int groups, int locations, const int* first_segments,
             const Index* partial, Index* totals, int* sizes) {
  const Index columns = Index{locations} + 1;
  const Index group = grid_thread() / columns;
  const Index column = grid_thread() % columns;
  if (group >= groups) {
    return;
  }
  const Index* own = partial + group * first_segments[columns];
  Index sum = 0;
  for (int segment = first_segments[column]; segment < first_segments[column + 1]; ++segment) {
    sum += own[segment];
  }
  if (column < locations) {
    totals[group * locations + column] = sum;
  } else {
    sizes[group] = static_cast<int>(sum);
  }
}

}  // namespace spoor::cluster::SPOOR_TARGET
