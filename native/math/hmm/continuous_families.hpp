// The distributions of measurements and of angles. See family.hpp.
#pragma once

#include "math/hmm/family.hpp"

namespace spoor::hmm::SPOOR_TARGET {

template <class V>
struct Normal {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 2;
  // In 1, y and y^2 it would be linear, but would cancel wherever the sd is small beside the mean.
  static constexpr bool kLinear = false;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[0] = 1;
    x[1] = y;
    return -kLogTwoPi / 2;
  }

  SPOOR_FUNCTION bool set(const V* link) {
    mean = link[0];
    log_sd = link[1];
    precision = exp(-log_sd);
    return within(log_sd);
  }

  SPOOR_INLINE V log_density(const V* x) const {
    const V z = (x[1] - mean) * precision;
    return -0.5 * z * z - log_sd;
  }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    const V z = (x[1] - mean) * precision;
    by_link[0] = z * precision;
    by_link[1] = z * z - 1;
  }

  V mean, log_sd, precision;
};

// The normaliser's log Gammas are written by Stirling's formula, so that a large df cannot cancel.
template <class V>
struct Student {
  static constexpr int kParameters = 3;
  static constexpr int kFeatures = 2;
  static constexpr bool kLinear = false;

  static SPOOR_FUNCTION double describe(double y, double* x) { return Normal<V>::describe(y, x); }

  SPOOR_FUNCTION bool set(const V* link) {
    mean = link[0];
    precision = exp(-link[1]);
    df = exp(link[2]);
    const V leading = df / 2 * log1p(1 / df);
    const Stirling<V> above = stirling(df / 2 + 0.5);
    const Stirling<V> at = stirling(df / 2);
    constant = leading + (above.error - at.error) - 0.5 - link[1];
    constant_by_log_df = leading + df / 2 * (above.slope - at.slope - 1 / (df + 1));
    return within(link[1]) && within(link[2]);
  }

  SPOOR_INLINE V log_density(const V* x) const {
    const V z = (x[1] - mean) * precision;
    return constant - (df + 1) / 2 * log1p(z * z / df);
  }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    const V z = (x[1] - mean) * precision;
    const V pull = (df + 1) * z / (df + z * z);
    by_link[0] = pull * precision;
    by_link[1] = pull * z - 1;
    by_link[2] = constant_by_log_df + (pull * z - df * log1p(z * z / df)) / 2;
  }

  V mean, precision, df, constant, constant_by_log_df;
};

// Shape = (mean / sd)^2 and rate = shape / mean.
template <class V>
struct Gamma {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 3;
  static constexpr bool kLinear = true;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[0] = 1;
    x[1] = y;
    x[2] = log(y);
    return -x[2];
  }

  SPOOR_FUNCTION bool set(const V* link) {
    const V log_shape = 2 * (link[0] - link[1]);
    shape = exp(log_shape);
    rate = shape * exp(-link[0]);
    const Stirling<V> at = stirling(shape);
    constant = (log_shape - kLogTwoPi) / 2 - at.error + shape * (1 - link[0]);
    constant_by_log_shape = 0.5 - shape * (link[0] + at.slope);
    return are_mean_and_sd(link);
  }

  SPOOR_INLINE V log_density(const V* x) const {
    return constant * x[0] - rate * x[1] + shape * x[2];
  }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    const V by_log_shape = constant_by_log_shape * x[0] + shape * x[2];
    const V by_log_rate = shape * x[0] - rate * x[1];
    by_link[0] = 2 * by_log_shape + by_log_rate;
    by_link[1] = -2 * (by_log_shape + by_log_rate);
  }

  V shape, rate, constant, constant_by_log_shape;
};

// With u = 1 / shape, mean = scale Gamma(1 + u) and log(1 + (sd / mean)^2) = g(u) =
// log Gamma(1 + 2u) - 2 log Gamma(1 + u), which Newton's method solves for u.
template <class V>
struct Weibull {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 2;
  static constexpr bool kLinear = false;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[0] = 1;
    x[1] = log(y);
    return -x[1];
  }

  SPOOR_FUNCTION bool set(const V* link) {
    const V ratio = exp(2 * (link[1] - link[0]));
    const V target = log1p(ratio);
    // As g is convex and increasing, any positive start will do. This one is within a tenth.
    V u = 0.36 * target + sqrt(target * (6 / (kPi * kPi) + 0.16 * target));
    V slope{};
    for (int iteration = 0; iteration < 8; ++iteration) {
      const V step = (spread(u, slope) - target) / slope;
      u -= step;
      if (within(step / u, 1e-12)) {
        break;
      }
    }
    const Stirling<V> at = stirling(1 + u);
    const V log_argument = log1p(u);
    shape = 1 / u;
    log_shape = log(shape);
    log_scale = link[0] - ((u + 0.5) * log_argument - (1 + u) + kLogTwoPi / 2 + at.error);
    log_scale_by_u = 0.5 / (1 + u) - log_argument - at.slope;
    u_by_log_sd = 2 * ratio / ((1 + ratio) * slope);
    return are_mean_and_sd(link);
  }

  // The log of (y / scale)^shape, capped at 500, where the density has long been nil.
  SPOOR_INLINE V exponent(const V* x) const {
    return min(shape * (x[1] - log_scale), splat<V>(500));
  }

  SPOOR_INLINE V log_density(const V* x, V power) const {
    return log_shape + shape * (x[1] - log_scale) - power;
  }

  SPOOR_INLINE void score(const V* x, V power, V* by_link) const {
    const V log_power = shape * (x[1] - log_scale);
    by_link[1] = ((log_power + log_scale_by_u) * (power - 1) - 1) * (shape * u_by_log_sd);
    by_link[0] = shape * (power - 1) - by_link[1];
  }

  // Returns g(u) and writes its slope. The log Gammas would cancel, so their first eight factors
  // are taken together, and the rest by Stirling's formula about 9 + u.
  static SPOOR_FUNCTION V spread(V u, V& slope) {
    V product_less_one{};
    slope = V{};
    for (int factor = 1; factor <= 8; ++factor) {
      const double i = factor;
      const V share = u / (i * (i + u) * (i + 2 * u));
      product_less_one += (1 + product_less_one) * (share * u * (i + u));
      slope += 2 * i * share;
    }
    const V w = u / (9 + u);
    const V log_above = log1p(w);
    const V log_both = log1p(-w * w);
    const Stirling<V> middle = stirling_series(9 + u);
    const Stirling<V> above = stirling_series(9 + 2 * u);
    slope += 2 * (log_above + above.slope - middle.slope) + w / (9 + 2 * u);
    // For a small u, the second difference of Stirling's error is u^2 times its second derivative.
    const V z = 1 / ((9 + u) * (9 + u));
    const V curved = w * w / (9 + u) * (1.0 / 6 - z * (1.0 / 30 - z * (1.0 / 42 - z / 30)));
    const V errors = above.error - 2 * middle.error + stirling_series(9.0).error;
    return log1p(product_less_one) + 8.5 * log_both + 2 * u * log_above +
           (u < 1e-3 ? curved : errors);
  }

  V shape, log_shape, log_scale, log_scale_by_u, u_by_log_sd;
};

template <class V>
inline constexpr bool kHasExponent<Weibull<V>> = true;

// log y has variance v = log(1 + (sd / mean)^2) and mean log(mean) - v / 2.
template <class V>
struct LogNormal {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 2;
  static constexpr bool kLinear = false;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    return Normal<V>::describe(log(y), x) - log(y);
  }

  SPOOR_FUNCTION bool set(const V* link) {
    const V ratio = exp(2 * (link[1] - link[0]));
    const V variance = log1p(ratio);
    of_log = {link[0] - variance / 2, log(variance) / 2, 1 / sqrt(variance)};
    half_variance_by_log_sd = ratio / (1 + ratio);
    return are_mean_and_sd(link);
  }

  SPOOR_INLINE V log_density(const V* x) const { return of_log.log_density(x); }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    of_log.score(x, by_link);
    by_link[1] =
        (by_link[1] * (of_log.precision * of_log.precision) - by_link[0]) * half_variance_by_log_sd;
    by_link[0] -= by_link[1];
  }

  Normal<V> of_log;
  V half_variance_by_log_sd;
};

template <class V>
struct Exponential {
  static constexpr int kParameters = 1;
  static constexpr int kFeatures = 2;
  static constexpr bool kLinear = true;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[0] = 1;
    x[1] = y;
    return 0;
  }

  SPOOR_FUNCTION bool set(const V* link) {
    log_rate = -link[0];
    rate = exp(log_rate);
    return within(log_rate);
  }

  SPOOR_INLINE V log_density(const V* x) const { return log_rate * x[0] - rate * x[1]; }

  SPOOR_INLINE void score(const V* x, V* by_link) const { by_link[0] = rate * x[1] - x[0]; }

  V log_rate, rate;
};

// Shapes a = mean x precision and b = (1 - mean) x precision.
template <class V>
struct Beta {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 3;
  static constexpr bool kLinear = true;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[0] = 1;
    x[1] = log(y);
    x[2] = log1p(-y);
    return -x[1] - x[2];
  }

  SPOOR_FUNCTION bool set(const V* link) {
    const Chance<V> chance(link[0]);
    const V precision = exp(link[1]);
    mean = chance.yes;
    rest = chance.no;
    a = mean * precision;
    b = rest * precision;
    const Stirling<V> at_a = stirling(a);
    const Stirling<V> at_b = stirling(b);
    const Stirling<V> at_sum = stirling(precision);
    constant = (0.5 - a) * chance.log_yes + (0.5 - b) * chance.log_no + (link[1] - kLogTwoPi) / 2 +
               at_sum.error - at_a.error - at_b.error;
    constant_by_log_a = rest / 2 - a * (chance.log_yes + at_a.slope - at_sum.slope);
    constant_by_log_b = mean / 2 - b * (chance.log_no + at_b.slope - at_sum.slope);
    return within(link[0]) && within(link[1]) && largest_lane(link[1]) <= 27.64;
  }

  SPOOR_INLINE V log_density(const V* x) const { return constant * x[0] + a * x[1] + b * x[2]; }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    const V by_log_a = constant_by_log_a * x[0] + a * x[1];
    const V by_log_b = constant_by_log_b * x[0] + b * x[2];
    by_link[0] = by_log_a * rest - by_log_b * mean;
    by_link[1] = by_log_a + by_log_b;
  }

  V mean, rest, a, b, constant, constant_by_log_a, constant_by_log_b;
};

// exp(kappa cos(y - mean)) / (2 pi I0(kappa)).
template <class V>
struct VonMises {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 3;
  static constexpr bool kLinear = true;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[0] = 1;
    x[1] = ::cos(y);
    x[2] = ::sin(y);
    return -kLogTwoPi;
  }

  SPOOR_FUNCTION bool set(const V* link) {
    const V kappa = exp(link[1]);
    find_direction(link[0], by_cos, by_sin);
    by_cos *= kappa;
    by_sin *= kappa;
    for_each_lane(kappa, log_i0, log_i0_by_log_kappa, [](double own, double& value, double& slope) {
      const Bessel at = bessel(own);
      value = at.log_i0;
      slope = at.ratio_over_x * own * own;
    });
    return within(link[1]);
  }

  SPOOR_INLINE V log_density(const V* x) const {
    return by_cos * x[1] + by_sin * x[2] - log_i0 * x[0];
  }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    by_link[0] = by_cos * x[2] - by_sin * x[1];
    by_link[1] = by_cos * x[1] + by_sin * x[2] - log_i0_by_log_kappa * x[0];
  }

  V by_cos, by_sin, log_i0, log_i0_by_log_kappa;
};

// (1 - rho^2) / (2 pi ((1 - rho)^2 + rho c^2)), where c is the chord from the mean to the angle.
template <class V>
struct WrappedCauchy {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 3;
  static constexpr bool kLinear = false;

  static SPOOR_FUNCTION double describe(double y, double* x) { return VonMises<V>::describe(y, x); }

  SPOOR_FUNCTION bool set(const V* link) {
    const Chance<V> chance(link[1]);
    find_direction(link[0], cos_mean, sin_mean);
    rho = chance.yes;
    rest = chance.no;
    constant = chance.log_no + log1p(rho);
    constant_by_logit = -2 * rho * rho / (1 + rho);
    return within(link[1]);
  }

  SPOOR_INLINE V log_density(const V* x) const {
    return constant - log(rest * rest + rho * squared_chord(x));
  }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    const V chord = squared_chord(x);
    const V pull = rho / (rest * rest + rho * chord);
    by_link[0] = 2 * pull * (x[2] * cos_mean - x[1] * sin_mean);
    by_link[1] = constant_by_logit + pull * rest * (2 * rest - chord);
  }

  SPOOR_INLINE V squared_chord(const V* x) const {
    return (x[1] - cos_mean) * (x[1] - cos_mean) + (x[2] - sin_mean) * (x[2] - sin_mean);
  }

  V cos_mean, sin_mean, rho, rest, constant, constant_by_logit;
};

}  // namespace spoor::hmm::SPOOR_TARGET
