// The element-by-element arithmetic of a coupling flow, for V = float or Single.
#pragma once

#include "math/elementary.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {

// A network's raw output r as a log scale r damping, with damping = 1 / sqrt(1 + r^2 / 4).
template <class V>
struct BoundedScale {
  SPOOR_INLINE explicit BoundedScale(V raw)
      : damping(1.0F / sqrt(1.0F + 0.25F * raw * raw)),
        logarithm(raw * damping),
        factor(exp(logarithm)) {}

  SPOOR_INLINE V forward(V x, V shift) const { return x * factor + shift; }
  SPOOR_INLINE V inverse(V y, V shift) const { return (y - shift) / factor; }

  // The derivative by r of a loss that has derivative by_y in y, and -weight in the log scale.
  SPOOR_INLINE V by_raw(V x, V by_y, V weight) const {
    return (by_y * factor * x - weight) * damping * damping * damping;
  }

  V damping;
  V logarithm;
  V factor;
};

// The factors of one step of Adam. `size` and `floor` include the corrections of the moments.
struct AdamFactors {
  float shrink;
  float size;
  float floor;
};

template <class V>
SPOOR_INLINE void adam_update(AdamFactors step, const float* gradient, float* first, float* second,
                              float* weight) {
  // This keeps idle moments clear of the subnormal numbers, which some processors handle slowly.
  // A first moment of zero must stay zero, or units that only pad a vector would come alive.
  constexpr float kTiny = 1e-30F;
  const V g = step.shrink * load<V>(gradient);
  const V m = (0.9F * load<V>(first) + 0.1F * g) + kTiny - kTiny;
  const V v = (0.999F * load<V>(second) + 0.001F * g * g) + kTiny;
  store(first, m);
  store(second, v);
  store(weight, load<V>(weight) - step.size * m / (sqrt(v) + step.floor));
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
