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
  const double z = value_of(number);
  const double value = z < 1e-20 ? 1 : -expm1(-z) / z;
  const double tail = 1.0 / 144 - z * (1.0 / 840 - z * (1.0 / 5760 - z * (1.0 / 45360)));
  // Past 36, exp(-z) is below the rounding of this difference, which a long interval would magnify.
  const double decayed = z > 36 ? 0 : 1 - z * value;
  const double slope = z > 0.05 ? (decayed - value) / z
                                : -0.5 + z * (1.0 / 3 - z * (1.0 / 8 - z * (1.0 / 30 - z * tail)));
  return chain(number, value, slope);
}

template <class N, class Pointer>
SPOOR_FUNCTION void find_law(const N* parameters, double t, Pointer law) {
  const N x = parameters[kAlpha] * t;
  const N y = parameters[kBeta] * t;
  const N a = decay(x);
  const N c = decay(y);
  const N own = phi(x * 2.0);
  const N leader = phi(y * 2.0);
  const bool x_is_less = value_of(x) <= value_of(y);
  const N first = x_is_less ? a * phi(y - x) : c * phi(x - y);
  const N sum = x + y;
  N second{};
  N third{};
  if (value_of(sum) < 0.25) {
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
  } else {
    // Every quotient divides by the span of its nodes, so that none is small.
    const N per_sum = reciprocal(sum);
    second = (leader - c * first) * per_sum;
    const N slower = x_is_less ? (own - a * first) * per_sum : second;
    third = (slower - first * first * 0.5) * reciprocal((x_is_less ? y : x) * 2.0);
  }
  const N noise = parameters[kRho] * parameters[kRho] * t;
  law[kFollowerDecay] = a;
  law[kPull] = x * first;
  law[kLeaderDecay] = c;
  law[kLeaderVariance] = noise * leader;
  law[kCrossVariance] = noise * (x * second);
  law[kSharedVariance] = noise * (x * (x * third) * 2.0);
  law[kOwnVariance] = parameters[kSigma] * parameters[kSigma] * t * own;
}

}  // namespace herd
}  // namespace SPOOR_TARGET
}  // namespace spoor
