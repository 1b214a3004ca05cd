// The law of a leader-follower move over an interval t, for any rates and noises from 0 up.
//
// With x = alpha t, y = beta t, and e[...] a divided difference of exp, the closed forms are
//   b = x e[-x, -y]                      var L = rho^2 t e[0, -2y]
//   cov(L, F) = rho^2 t x e[0, -2y, -x - y]
//   cov(F, F') = 2 rho^2 t x^2 e[0, -2y, -x - y, -2x]      own variance = sigma^2 t e[0, -2x]
#pragma once

#include "math/group/dual.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace herd {

// Places in a parameter vector.
constexpr int kAlpha = 0;
constexpr int kBeta = 1;
constexpr int kRho = 2;
constexpr int kSigma = 3;
constexpr int kErrorSd = 4;
constexpr int kTheta = 5;
constexpr int kParameters = 7;

// Places in a law.
constexpr int kFollowerDecay = 0;
constexpr int kPull = 1;
constexpr int kLeaderDecay = 2;
constexpr int kLeaderVariance = 3;
constexpr int kCrossVariance = 4;
constexpr int kSharedVariance = 5;
constexpr int kOwnVariance = 6;
constexpr int kLawSize = 7;

// e[0, -z] = (1 - exp(-z)) / z.
template <class N>
SPOOR_INLINE N phi(const N& number) {
  auto z = lanes_of(number);
  using V = decltype(z);
  const V value = z < 1e-20 ? splat<V>(1) : -expm1(-z) / z;
  const V tail = 1.0 / 144 - z * (1.0 / 840 - z * (1.0 / 5760 - z * (1.0 / 45360)));
  // Past 36, exp(-z) is below the rounding of this difference, which a long interval would magnify.
  const V decayed = z > 36 ? V{} : 1 - z * value;
  const V slope = z > 0.05 ? (decayed - value) / z
                           : -0.5 + z * (1.0 / 3 - z * (1.0 / 8 - z * (1.0 / 30 - z * tail)));
  return chain_lanes(number, value, slope);
}

// The law without its factors rho^2 t and sigma^2 t. Each lane may have its own interval.
template <class N>
SPOOR_FUNCTION void find_unit_law(const N& x, const N& y, N* law) {
  const N a = decay(x);
  const N c = decay(y);
  const N own = phi(x * 2.0);
  const N leader = phi(y * 2.0);
  const auto x_is_less = lanes_of(x) <= lanes_of(y);
  const N first = choose(x_is_less, a, c) * phi(choose(x_is_less, y - x, x - y));
  const N sum = x + y;
  N second{};
  N third{};
  constexpr double kSeriesBelow = 0.25;
  if (smallest_lane(lanes_of(sum)) < kSeriesBelow) {
    // A difference of order k sums the nodes' complete symmetric polynomials over (j + k)!.
    N p = N{} + 1.0;
    N q = p;
    N r = p;
    double weight = 0.5;
    for (int j = 0; j < 15; ++j) {
      second = second + q * weight;
      weight *= 1.0 / (j + 3);
      third = third + r * weight;
      p = p * (y * -2.0);
      q = p - sum * q;
      r = q - (x * 2.0) * r;
    }
  }
  if (!(largest_lane(lanes_of(sum)) < kSeriesBelow)) {
    // Every quotient divides by the span of its nodes, so that none is small.
    const N per_sum = invert(sum);
    const N quotient = (leader - c * first) * per_sum;
    const N slower = choose(x_is_less, (own - a * first) * per_sum, quotient);
    const auto is_short = lanes_of(sum) < kSeriesBelow;
    second = choose(is_short, second, quotient);
    third = choose(is_short, third,
                   (slower - first * first * 0.5) * invert(choose(x_is_less, y, x) * 2.0));
  }
  law[kFollowerDecay] = a;
  law[kPull] = x * first;
  law[kLeaderDecay] = c;
  law[kLeaderVariance] = leader;
  law[kCrossVariance] = x * second;
  law[kSharedVariance] = x * (x * third) * 2.0;
  law[kOwnVariance] = own;
}

// Writes the law whose unit law has unit(0), unit(1) and so on.
template <class N, class Unit, class Pointer>
SPOOR_INLINE void scale_law(const N* parameters, double t, Unit unit, Pointer law) {
  const N noise = parameters[kRho] * parameters[kRho] * t;
  for (int at = 0; at < kLeaderVariance; ++at) {
    law[at] = unit(at);
  }
  for (int at = kLeaderVariance; at < kOwnVariance; ++at) {
    law[at] = noise * unit(at);
  }
  law[kOwnVariance] = parameters[kSigma] * parameters[kSigma] * t * unit(kOwnVariance);
}

// Writes the laws of some intervals, one at a time.
template <class N, class Pointer>
SPOOR_INLINE void find_each_law(const N* parameters, int count, const double* intervals,
                                Pointer laws) {
  for (int at = 0; at < count; ++at) {
    const double t = intervals[at];
    N unit[kLawSize];
    find_unit_law(parameters[kAlpha] * t, parameters[kBeta] * t, unit);
    scale_law(
        parameters, t, [&](int term) { return unit[term]; }, laws + Index{kLawSize} * at);
  }
}

}  // namespace herd
}  // namespace SPOOR_TARGET
}  // namespace spoor
