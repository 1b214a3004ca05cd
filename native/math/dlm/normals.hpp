// Normal variates by position, as in the Java reference's Draws. Philox's stream is the number of
// the draw, and its index is a purpose plus a place within the draw.
#pragma once

#include "math/philox.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {

constexpr Word64 kPosteriorDraws = 1ULL << 56;
constexpr Word64 kPriorDraws = 2ULL << 56;
constexpr Word64 kOutcomeDraws = 3ULL << 56;

template <class V>
struct NormalPair {
  V first;
  V second;
};

// Box and Muller's pair for an even place, from 40 bits for the radius and 24 for the angle. No
// variate exceeds 7.6 in size.
template <class V>
SPOOR_INLINE NormalPair<V> normal_pair(Word64 seed, Word64 index, BitsOf<V> draws, V sd) {
  const BitsOf<V> bits = philox<V>(seed, BitsOf<V>{} + index, draws).low;
  const V radius = sd * sqrt(-2 * log((from_integer<V>(bits >> 24) + 0.5) * 0x1p-40));
  // Taylor's series at a quarter of the angle, which is then doubled twice.
  const V x = ((from_integer<V>(bits & 0xFFFFFFULL) + 0.5) * 0x1p-23 - 1) * (kPi / 4);
  const V z = x * x;
  V odd = z * (-1.0 / 1307674368000) + 1.0 / 6227020800;
  V even = z * (-1.0 / 87178291200) + 1.0 / 479001600;
  odd = (odd * z - 1.0 / 39916800) * z + 1.0 / 362880;
  even = (even * z - 1.0 / 3628800) * z + 1.0 / 40320;
  odd = (odd * z - 1.0 / 5040) * z + 1.0 / 120;
  even = (even * z - 1.0 / 720) * z + 1.0 / 24;
  const V sine = x * ((odd * z - 1.0 / 6) * z + 1);
  const V cosine = (even * z - 0.5) * z + 1;
  const V half_sine = 2 * sine * cosine;
  const V half_cosine = 1 - 2 * sine * sine;
  return {radius * (1 - 2 * half_sine * half_sine), radius * (2 * half_sine * half_cosine)};
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
