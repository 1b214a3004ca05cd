// Special functions, for work that is done once for each law. Only Stirling's take lanes.
#pragma once

#include "math/elementary.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {

// log Gamma(x) for x > 0.
SPOOR_FUNCTION double log_gamma(double x) {
#ifdef __CUDACC_RTC__
  return ::lgamma(x);
#else
  int sign = 0;  // Plain lgamma writes the sign to a global, on which threads would race.
  return ::lgamma_r(x, &sign);
#endif
}

// The derivative of log Gamma(x) for x > 0, within 1e-14 of its size or of 1.
SPOOR_FUNCTION double digamma(double x) {
  double shifted = 0;
  while (x < 12) {
    shifted += 1 / x;
    x += 1;
  }
  // The asymptotic series, whose coefficients are B(2k) / 2k.
  const double z = 1 / (x * x);
  const double late = 1.0 / 240 - z * (1.0 / 132 - z * (691.0 / 32760));
  const double series = z * (1.0 / 12 - z * (1.0 / 120 - z * (1.0 / 252 - z * late)));
  return log(x) - 0.5 / x - series - shifted;
}

// log Gamma(x) less Stirling's (x - 1/2) log x - x + log(2 pi) / 2, and the derivative of that.
// Differences of log Gammas that are written with these do not cancel when x is large.
template <class V>
struct Stirling {
  V error;
  V slope;
};

// For x >= 8, within 2e-15. The coefficients are B(2k) / (2k (2k - 1)) and B(2k) / 2k.
template <class V>
SPOOR_INLINE Stirling<V> stirling_series(V x) {
  const V inverse = 1 / x;
  const V z = inverse * inverse;
  const V late = 1.0 / 1680 - z * (1.0 / 1188 - z * (691.0 / 360360 - z * (1.0 / 156)));
  const V late_slope = 1.0 / 240 - z * (1.0 / 132 - z * (691.0 / 32760 - z * (1.0 / 12)));
  return {inverse * (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * late))),
          -z * (1.0 / 12 - z * (1.0 / 120 - z * (1.0 / 252 - z * late_slope)))};
}

// For x >= 1e-300, within 1e-14 of their size or of 1. A small x is first raised by 8.
template <class V>
SPOOR_FUNCTION Stirling<V> stirling(V x) {
  const V raised = x < 8 ? x + 8 : x;
  const Stirling<V> series = stirling_series(raised);
  V product = x;
  V derivative = splat<V>(1);
  for (int step = 1; step < 8; ++step) {
    derivative = derivative * (x + static_cast<double>(step)) + product;
    product *= x + static_cast<double>(step);
  }
  const V fourth = (raised * raised) * (raised * raised);
  const V log_ratio = log(raised / x);
  const V error = (x - 0.5) * log_ratio + log(fourth * fourth / product) - 8;
  const V slope = log_ratio + 4 / (x * raised) - derivative / product;
  return {series.error + (x < 8 ? error : V{}), series.slope + (x < 8 ? slope : V{})};
}

struct Bessel {
  double log_i0;
  // I1(x) / (x I0(x)), which is 1/2 at x = 0.
  double ratio_over_x;
};

// Modified Bessel functions at x >= 0, in forms that never overflow, with relative error under
// 1e-14. From 20 on, the asymptotic series reaches rounding error before it starts to diverge.
SPOOR_FUNCTION Bessel bessel(double x) {
  if (x < 20) {
    double term = 1;
    double i0_less_one = 0;
    double i1_over_x = 0.5;
    for (int k = 1; term > 1e-17 * i0_less_one; ++k) {
      term *= x * x / (4.0 * k * k);
      i0_less_one += term;
      i1_over_x += term / (2.0 * (k + 1));
    }
    return {log1p(i0_less_one), i1_over_x / (1 + i0_less_one)};
  }
  double term0 = 1;
  double term1 = 1;
  double i0 = 1;
  double i1 = 1;
  for (int k = 1; k <= 40 && term0 > 1e-17; ++k) {
    const double odd_squared = (2.0 * k - 1) * (2.0 * k - 1);
    term0 *= odd_squared / (8 * k * x);
    term1 *= (odd_squared - 4) / (8 * k * x);
    i0 += term0;
    i1 += term1;
  }
  return {x - 0.5 * (kLogTwoPi + log(x)) + log(i0), i1 / (i0 * x)};
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
