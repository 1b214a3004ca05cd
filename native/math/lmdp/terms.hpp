// The arithmetic of one state of a linearly solvable MDP, or of one state in each lane.
#pragma once

#include "math/elementary.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {

// A sum this large has lost nothing that matters to the underflow of its terms.
constexpr double kSafeReach = 1e-200;
constexpr double kSafeDesirability = 1e50;
// Stands for the logarithm of zero.
constexpr double kLogOfNothing = -1e300;
constexpr double kMaxInverseCostToGo = 1e100;

// Returns log sum_k weight(k) exp(exponent(k)) over k < count, for weights that are not negative.
// The sum is shifted by the largest exponent that has any weight.
template <class V, class Weight, class Exponent>
SPOOR_INLINE V log_weighted_sum(Index count, Weight weight, Exponent exponent) {
  V largest = splat<V>(kLogOfNothing);
  for (Index k = 0; k < count; ++k) {
    largest = weight(k) > 0 ? max(largest, exponent(k)) : largest;
  }
  V sum{};
  for (Index k = 0; k < count; ++k) {
    const V share = weight(k);
    if (kLanes < V >> 1 || lane(share, 0) > 0) {
      sum += share * exp(share > 0 ? exponent(k) - largest : V{});
    }
  }
  return sum > 0 ? largest + log(sum) : splat<V>(kLogOfNothing);
}

// The factor exp(least_cost - cost) of a sweep on z = exp(level - v). A terminal state has minus
// its own z instead, so that a sweep reads one array less.
template <class V>
SPOOR_INLINE V sweep_gain(V cost, V terminal, double least_cost, double level) {
  const V gain = exp((terminal > 0 ? splat<V>(level) : splat<V>(least_cost)) - cost);
  return terminal > 0 ? -max(gain, splat<V>(1e-290)) : gain;
}

template <class V>
SPOOR_INLINE V next_desirability(V gain, V reach, double scale) {
  return gain < 0 ? -gain : gain * (reach * scale);
}

// log(departures / reach), from log reach.
template <class V>
SPOOR_INLINE V log_flow(V departures, V log_reach) {
  return departures > 0 ? log(departures) - log_reach : splat<V>(kLogOfNothing);
}

// The bound is beyond any count; only the rounding of huge exponents can reach it.
template <class V>
SPOOR_INLINE V expected_arrivals(V exponent, V log_inflow) {
  return exp(min(exponent + log_inflow, splat<V>(100)));
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
