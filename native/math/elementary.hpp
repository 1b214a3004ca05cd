// exp and log on lanes. Errors are in units of the last place (ulp), and are tested.
// The polynomials are Chebyshev fits on the reduced ranges.
#pragma once

#include "math/lanes.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace detail {

template <class Scalar>
struct Format;

template <>
struct Format<double> {
  static constexpr int kFractionBits = 52;
  static constexpr Word64 kBias = 1023;
  // Adding this rounds to an integer, and leaves it in the low bits.
  static constexpr double kRounder = 0x1.8p52;
  static constexpr double kExpUnderflow = -746;
  static constexpr double kExpOverflow = 710;
  // log 2 in two parts; a multiple of the first by an exponent is exact.
  static constexpr double kLogTwoHigh = 0x1.62e42fefa2p-1;
  static constexpr double kLogTwoLow = 0x1.9ef35793c7673p-41;

  // (e^r - 1 - r) / r^2 for |r| <= log(2) / 2.
  template <class V>
  static SPOOR_INLINE V exp_tail(V r, V square) {
    V even = 2.7620088445409746e-07 * square + 2.4801521295954376e-05;
    V odd = 2.510038549551032e-08 * square + 2.7557268459997064e-06;
    even = even * square + 0.0013888888917213717;
    odd = odd * square + 0.00019841269863053618;
    even = even * square + 0.04166666666662413;
    odd = odd * square + 0.008333333333330062;
    even = even * square + 0.5000000000000001;
    odd = odd * square + 0.16666666666666669;
    return odd * r + even;
  }
};

template <>
struct Format<float> {
  static constexpr int kFractionBits = 23;
  static constexpr Word32 kBias = 127;
  static constexpr float kRounder = 0x1.8p23F;
  static constexpr float kExpUnderflow = -105;
  static constexpr float kExpOverflow = 89;
  static constexpr float kLogTwoHigh = 0x1.62ep-1F;
  static constexpr float kLogTwoLow = 3.1946184945e-05F;

  template <class V>
  static SPOOR_INLINE V exp_tail(V r, V square) {
    const V even = (0.0013926183587F * square + 0.0416665546172F) * square + 0.5F;
    return (0.0083631790527F * square + 0.1666657698970F) * r + even;
  }
};

// x = power log 2 + log(1 + excess), where power is an integer.
template <class V>
struct ExpParts {
  V power;
  V excess;
};

template <class V>
SPOOR_INLINE ExpParts<V> exp_parts(V x) {
  using F = Format<ScalarOf<V>>;
  const V bounded = min(splat<V>(F::kExpOverflow), max(splat<V>(F::kExpUnderflow), x));
  const V power = (bounded * static_cast<ScalarOf<V>>(1 / kLogTwo) + F::kRounder) - F::kRounder;
  const V r = (bounded - power * F::kLogTwoHigh) - power * F::kLogTwoLow;
  const V square = r * r;
  return {power, F::exp_tail(r, square) * square + r};
}

// value 2^power, in two halves so that each factor is a normal number.
template <class V>
SPOOR_INLINE V scale(V value, V power) {
  using F = Format<ScalarOf<V>>;
  using Bits = BitsOf<V>;
  const Bits both =
      bit_cast<Bits>(power + F::kRounder) - bit_cast<Bits>(splat<V>(F::kRounder)) + 2 * F::kBias;
  const Bits half = both >> 1;
  return value * bit_cast<V>(half << F::kFractionBits) *
         bit_cast<V>((both - half) << F::kFractionBits);
}

#if SPOOR_VECTOR_BYTES == 64 && defined(__AVX512F__)
SPOOR_INLINE Real scale(Real value, Real power) {
  return _mm512_maskz_scalef_pd(0xFF, value, power);
}
SPOOR_INLINE Single scale(Single value, Single power) {
  return _mm512_maskz_scalef_ps(0xFFFF, value, power);
}
#endif

}  // namespace detail

// e^x for any x, double or float, within 1.5 ulp. Overflow, underflow and NaN are as in libm.
template <class V>
SPOOR_INLINE V exp(V x) {
  const auto parts = detail::exp_parts(x);
  return detail::scale(parts.excess + 1, parts.power);
}

// As exp, in fewer steps, for doubles. Results under 2e-308 may be 0, and over 1e308, infinite.
template <class V>
SPOOR_INLINE V quick_exp(V x) {
  using F = detail::Format<double>;
  // The ends of this range round to the exponents of 0 and of infinity.
  const V bounded = min(splat<V>(709.7), max(splat<V>(-709), x));
  const V biased = bounded * (1 / kLogTwo) + (F::kRounder + F::kBias);
  const V power = biased - (F::kRounder + F::kBias);
  const V r = (bounded - power * F::kLogTwoHigh) - power * F::kLogTwoLow;
  const V square = r * r;
  return ((F::exp_tail(r, square) * square + r) + 1) *
         bit_cast<V>(bit_cast<BitsOf<V>>(biased) << F::kFractionBits);
}

// e^x - 1 for any x, double or float, within 4 ulp.
template <class V>
SPOOR_INLINE V expm1(V x) {
  const auto parts = detail::exp_parts(x);
  const V unit = detail::scale(splat<V>(1), parts.power);
  return parts.power < 64 ? unit * parts.excess + (unit - 1)
                          : detail::scale(parts.excess + 1, parts.power);
}

// For a positive normal double x: floor(log2 x) + 1023, in the low bits.
template <class V>
SPOOR_INLINE BitsOf<V> biased_exponent(V x) {
  return bit_cast<BitsOf<V>>(x) >> 52;
}

// Converts integers under 2^52 to doubles.
template <class V>
SPOOR_INLINE V from_integer(BitsOf<V> integer) {
  return bit_cast<V>(integer | bit_cast<Word64>(0x1p52)) - 0x1p52;
}

// log x for any double x, subnormals included, within 1.5 ulp. Special values are as in libm.
template <class V>
SPOOR_INLINE V log(V x) {
  const auto tiny = x < 0x1p-1022;
  // x = 2^power (1 + f), with 1 + f between sqrt(1/2) and sqrt(2).
  const Word64 root_half = bit_cast<Word64>(0.7071067811865476);
  const auto shifted =
      bit_cast<BitsOf<V>>(tiny ? x * 0x1p54 : x) + (bit_cast<Word64>(1.0) - root_half);
  const V power = from_integer<V>(shifted >> 52) - (tiny ? splat<V>(1077) : splat<V>(1023));
  const V f = bit_cast<V>((shifted & ((1ULL << 52) - 1)) + root_half) - 1;
  // log(1 + f) = 2 atanh s = f - s (f - z tail(z)), with s = f / (2 + f) and z = s^2.
  const V s = f / (2 + f);
  const V z = s * s;
  const V square = z * z;
  V even = 0.14616585424888623 * square + 0.18182889455674947;
  V odd = 0.15331710618210773 * square + 0.22222211130259878;
  even = even * square + 0.2857142862600327;
  odd = odd * square + 0.39999999999899444;
  const V tail = odd * z + (even * square + 0.666666666666667);
  using F = detail::Format<double>;
  const V result = power * F::kLogTwoHigh + (f - (s * (f - z * tail) - power * F::kLogTwoLow));
  const V not_positive = x == 0 ? splat<V>(-kInfinity) : splat<V>(bit_cast<double>(~0ULL));
  return x > 0 ? (x < kInfinity ? result : x) : not_positive;
}

// log(1 + x) for any double x, within 2.5 ulp.
template <class V>
SPOOR_INLINE V log1p(V x) {
  const V sum = 1 + x;
  const V lost = (x - (sum - 1)) / sum;
  return log(sum) + (abs(lost) < 1 ? lost : V{});
}

// log(e^a + e^b), where either may be -infinity.
template <class V>
SPOOR_INLINE V log_add(V a, V b) {
  const V larger = max(a, b);
  return larger > -kInfinity ? larger + log(1 + exp(-abs(a - b))) : larger;
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
