// Two ways to hold the weights of a recursion, so that it is written once for both.
#pragma once

#include "math/elementary.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// Weights as themselves, kept near 1 by powers of two. Exact to rounding while no transition
// probability is under kLeastTransition: a weight that underflows is then under 1e-60 of any
// forecast that it feeds.
struct Scaled {
  static constexpr bool kInLogs = false;
  static constexpr double kLeastTransition = 1e-80;
  static constexpr double kZero = 0;
  static constexpr double kOne = 1;

  template <class V>
  static SPOOR_INLINE V from_log(V x) {
    return quick_exp(x);
  }
  template <class V>
  static SPOOR_INLINE V to_log(V x) {
    return log(x);
  }
  template <class V>
  static SPOOR_INLINE V to_plain(V x) {
    return x;
  }
  template <class V>
  static SPOOR_INLINE V plus(V a, V b) {
    return a + b;
  }
  template <class V>
  static SPOOR_INLINE V times(V a, V b) {
    return a * b;
  }
  template <class V>
  static SPOOR_INLINE V inverse(V x) {
    return 1 / x;
  }
  // Returns a factor that brings `size` near 1, and notes it in a tally that starts at zero.
  template <class V>
  static SPOOR_INLINE V shrink(V size, V& tally) {
    const BitsOf<V> exponent = biased_exponent(size);
    tally = bit_cast<V>(bit_cast<BitsOf<V>>(tally) + exponent);
    return bit_cast<V>((2046 - exponent) << 52);
  }
  // Minus the log of the product of a tally's factors.
  template <class V>
  static SPOOR_INLINE V log_shrinkage(V tally, int factors) {
    return (from_integer<V>(bit_cast<BitsOf<V>>(tally)) - 1023.0 * factors) * kLogTwo;
  }
};

// Weights as their logarithms: several times slower, and safe for any transitions.
struct InLogs {
  static constexpr bool kInLogs = true;
  static constexpr double kZero = -kInfinity;
  static constexpr double kOne = 0;

  template <class V>
  static SPOOR_INLINE V from_log(V x) {
    return x;
  }
  template <class V>
  static SPOOR_INLINE V to_log(V x) {
    return x;
  }
  template <class V>
  static SPOOR_FUNCTION V to_plain(V x) {
    return exp(x);
  }
  template <class V>
  static SPOOR_FUNCTION V plus(V a, V b) {
    return log_add(a, b);
  }
  template <class V>
  static SPOOR_INLINE V times(V a, V b) {
    return a + b;
  }
  template <class V>
  static SPOOR_INLINE V inverse(V x) {
    return -x;
  }
  template <class V>
  static SPOOR_INLINE V shrink(V size, V& tally) {
    tally += size;
    return -size;
  }
  template <class V>
  static SPOOR_INLINE V log_shrinkage(V tally, int /*factors*/) {
    return tally;
  }
};

}  // namespace spoor::hmm::SPOOR_TARGET
