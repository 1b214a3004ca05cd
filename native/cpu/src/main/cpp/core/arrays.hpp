// Loops over plain arrays, for *.isa.cpp files.
#pragma once

#include "core/interrupt.hpp"
#include "math/elementary.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {

// Writes function(in[i]) to out[i] for i < count. The arrays may be the same.
template <class V, class Function>
SPOOR_INLINE void transform(const ScalarOf<V>* in, Index count, ScalarOf<V>* out,
                            Function function) {
  Index at = 0;
  for (; at + kLanes<V> <= count; at += kLanes<V>) {
    store(out + at, function(load<V>(in + at)));
  }
  if (at < count) {
    store_first(out + at, function(load_first<V>(in + at, count - at)), count - at);
  }
}

// Writes exp(in[i] - shift) to out[i], or 0 where that is subnormal.
inline void exponentiate(const double* in, Index count, double shift, double* out) {
  in_counted_pieces(count, [=](Index first, Index size) SPOOR_BODY {
    transform<Real>(in + first, size, out + first,
                    [shift](Real x) { return quick_exp(x - shift); });
  });
}

// Returns the largest value that is not NaN, or `least` if that is larger.
template <class V>
SPOOR_INLINE ScalarOf<V> largest_of(const ScalarOf<V>* values, Index count, ScalarOf<V> least) {
  if (count < kLanes<V>) {
    for (Index at = 0; at < count; ++at) {
      least = max(values[at], least);
    }
    return least;
  }
  // The last vector may overlap the one before it.
  V largest = max(load<V>(values + count - kLanes<V>), splat<V>(least));
  for (Index at = 0; at + kLanes<V> < count; at += kLanes<V>) {
    largest = max(load<V>(values + at), largest);
  }
  return largest_lane(largest);
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
