// A mixture of multinomials: score[k] = log weight[k] + sum over l of count[l] log rate[k][l].
//
// Scores are summed with groups in the lanes, as a count then reads adjacent rates. They are turned
// into probabilities and draws with individuals in the lanes, where no lane needs another.
#pragma once

#include "math/elementary.hpp"
#include "math/philox.hpp"

namespace spoor::cluster::SPOOR_TARGET {

// A non-zero count.
struct Entry {
  int location;
  int count;
};

// Writes one individual's scores for kVectors vectors of groups. Location l's log rates for those
// groups start at log_rates[l * stride].
template <class V, int kVectors>
SPOOR_INLINE void score(const Entry* first, const Entry* last, const double* log_weights,
                        const double* log_rates, Index stride, double* scores) {
  V sums[kVectors];
  SPOOR_UNROLL_WIDE
  for (int v = 0; v < kVectors; ++v) {
    sums[v] = load<V>(log_weights + v * kLanes<V>);
  }
  for (const Entry* entry = first; entry != last; ++entry) {
    const double* rates = log_rates + entry->location * stride;
    const V count = splat<V>(entry->count);
    SPOOR_UNROLL_WIDE
    for (int v = 0; v < kVectors; ++v) {
      sums[v] += count * load<V>(rates + v * kLanes<V>);
    }
  }
  SPOOR_UNROLL_WIDE
  for (int v = 0; v < kVectors; ++v) {
    store(scores + v * kLanes<V>, sums[v]);
  }
}

// Log odds below which a group counts as impossible: for probabilities, before the slow subnormal
// numbers begin; for draws, below the 2^-52 steps of the uniform draw and of the sum.
constexpr double kLeastForProbabilities = -700;
constexpr double kLeastForDraws = -40;

// The best of the scores, `stride` apart, or 0 for an impossible individual.
template <class V>
SPOOR_INLINE V best_score(const double* scores, Index stride, int groups) {
  V largest = load<V>(scores);
  for (int k = 1; k < groups; ++k) {
    largest = max(load<V>(scores + k * stride), largest);
  }
  return largest > -kInfinity ? largest : V{};
}

// Replaces the scores by odds against the best, or by 0 if their logarithm is not above `cutoff`.
// Returns their sum: at least 1, or 0 for an impossible individual. The log-likelihood is `best`
// plus its logarithm.
template <class V>
SPOOR_INLINE V to_odds(double* scores, Index stride, int groups, V best, double cutoff) {
  V sum{};
  for (int k = 0; k < groups; ++k) {
    const V gap = load<V>(scores + k * stride) - best;
    const V odds = gap > cutoff ? quick_exp(gap) : V{};
    sum += odds;
    store(scores + k * stride, odds);
  }
  return sum;
}

// The factor that turns odds into probabilities.
template <class V>
SPOOR_INLINE V normaliser(V sum) {
  return sum > 0 ? 1 / sum : V{};
}

// Draws the individual's group, or returns -1 if all its odds are 0. The uniform draw is far enough
// below 1 that its product with the sum stays below the sum.
template <class V>
SPOOR_INLINE V draw_group(const double* odds, Index stride, int groups, V sum, Word64 seed,
                          BitsOf<V> individual) {
  const V target = uniform<V>(seed, individual, BitsOf<V>{}) * sum;
  V cumulative{};
  V passed{};
  for (int k = 0; k + 1 < groups; ++k) {
    cumulative += load<V>(odds + k * stride);
    passed += cumulative > target ? V{} : splat<V>(1);
  }
  return sum > 0 ? passed : splat<V>(-1);
}

}  // namespace spoor::cluster::SPOOR_TARGET
