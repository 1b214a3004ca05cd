// Numbers that carry their derivatives. The group model has seven parameters, so on the CPU all
// derivatives fit in a register or a few, and on the GPU each thread carries one.
#pragma once

#include "math/elementary.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace herd {

template <class V, int kParts>
struct Dual {
  V slopes[kParts];
  // Mostly the same in every lane, which spares each product a broadcast.
  V value;
};

// Returns a number with this value, whose derivatives are slope(0), slope(1) and so on.
template <class V, int kParts, class Slope>
SPOOR_INLINE Dual<V, kParts> make_dual(V value, Slope slope) {
  Dual<V, kParts> result;
  SPOOR_UNROLL
  for (int part = 0; part < kParts; ++part) {
    result.slopes[part] = slope(part);
  }
  result.value = value;
  return result;
}

SPOOR_INLINE double value_of(double x) { return x; }

template <class V, int kParts>
SPOOR_INLINE double value_of(const Dual<V, kParts>& x) {
  return lane(x.value, 0);
}

// f(x), given f and its derivative at x's value.
SPOOR_INLINE double chain(double, double value, double) { return value; }

template <class V, int kParts>
SPOOR_INLINE Dual<V, kParts> chain(const Dual<V, kParts>& x, double value, double slope) {
  return make_dual<V, kParts>(splat<V>(value), [&](int part) { return x.slopes[part] * slope; });
}

template <class V, int kParts>
SPOOR_INLINE Dual<V, kParts> operator+(const Dual<V, kParts>& a, const Dual<V, kParts>& b) {
  return make_dual<V, kParts>(a.value + b.value,
                              [&](int part) { return a.slopes[part] + b.slopes[part]; });
}

template <class V, int kParts>
SPOOR_INLINE Dual<V, kParts> operator-(const Dual<V, kParts>& a, const Dual<V, kParts>& b) {
  return make_dual<V, kParts>(a.value - b.value,
                              [&](int part) { return a.slopes[part] - b.slopes[part]; });
}

template <class V, int kParts>
SPOOR_INLINE Dual<V, kParts> operator*(const Dual<V, kParts>& a, const Dual<V, kParts>& b) {
  return make_dual<V, kParts>(a.value * b.value, [&](int part) {
    return a.slopes[part] * b.value + b.slopes[part] * a.value;
  });
}

template <class V, int kParts>
SPOOR_INLINE Dual<V, kParts> operator*(const Dual<V, kParts>& a, double b) {
  return make_dual<V, kParts>(a.value * b, [&](int part) { return a.slopes[part] * b; });
}

template <class V, int kParts>
SPOOR_INLINE Dual<V, kParts> operator+(const Dual<V, kParts>& a, double b) {
  return make_dual<V, kParts>(a.value + b, [&](int part) { return a.slopes[part]; });
}

template <class Plain, class V, int kParts>
SPOOR_INLINE Dual<V, kParts> operator-(Plain a, const Dual<V, kParts>& b) {
  return make_dual<V, kParts>(a - b.value, [&](int part) { return -b.slopes[part]; });
}

template <class N>
SPOOR_INLINE N reciprocal(const N& x) {
  const double inverse = 1 / value_of(x);
  return chain(x, inverse, -inverse * inverse);
}

// Whether x, with its derivatives, is a - b but for the rounding of those.
template <class V>
SPOOR_INLINE bool is_settled(V x, V a, V b) {
  return largest_lane(abs(x - (a - b)) - 4e-15 * (abs(a) + abs(b))) <= 0;
}

template <class V, int kParts>
SPOOR_INLINE bool is_settled(const Dual<V, kParts>& x, const Dual<V, kParts>& a,
                             const Dual<V, kParts>& b) {
  bool settled = is_settled(value_of(x), value_of(a), value_of(b));
  for (int part = 0; settled && part < kParts; ++part) {
    settled = is_settled(x.slopes[part], a.slopes[part], b.slopes[part]);
  }
  return settled;
}

// The functions from here to `invert` let the lanes hold different numbers.
template <class V>
SPOOR_INLINE V lanes_of(V x) {
  return x;
}

template <class V, int kParts>
SPOOR_INLINE V lanes_of(const Dual<V, kParts>& x) {
  return x.value;
}

template <class V>
SPOOR_INLINE V chain_lanes(V /*x*/, V value, V /*slope*/) {
  return value;
}

template <class V, int kParts>
SPOOR_INLINE Dual<V, kParts> chain_lanes(const Dual<V, kParts>& x, V value, V slope) {
  return make_dual<V, kParts>(value, [&](int part) { return x.slopes[part] * slope; });
}

template <class Mask, class V>
SPOOR_INLINE V choose(Mask mask, V set, V clear) {
  return mask ? set : clear;
}

template <class Mask, class V, int kParts>
SPOOR_INLINE Dual<V, kParts> choose(Mask mask, const Dual<V, kParts>& set,
                                    const Dual<V, kParts>& clear) {
  return make_dual<V, kParts>(mask ? set.value : clear.value, [&](int part) {
    return mask ? set.slopes[part] : clear.slopes[part];
  });
}

// exp(-x).
template <class N>
SPOOR_INLINE N decay(const N& x) {
  const auto value = exp(-lanes_of(x));
  return chain_lanes(x, value, -value);
}

template <class N>
SPOOR_INLINE N invert(const N& x) {
  const auto inverse = 1 / lanes_of(x);
  return chain_lanes(x, inverse, -inverse * inverse);
}

// Twice the negative log density, without its 2 pi, of `count` normal values of this variance.
template <class N>
SPOOR_INLINE N deviance(double count, const N& squares, const N& variance, const N& precision) {
  return chain(variance, count * log(value_of(variance)), count * value_of(precision)) +
         squares * precision;
}

}  // namespace herd
}  // namespace SPOOR_TARGET
}  // namespace spoor
