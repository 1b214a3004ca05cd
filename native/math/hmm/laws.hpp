// One state's distributions of steps and angles.
//
// Each law gives a log density and two scores for a row. The scores' sums, weighted by the state's
// probabilities, are all that its gradient needs.
#pragma once

#include "math/special.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// The values are those of spoor/hmm.h. Each switch names every kind and has no default, so that the
// compiler asks for a new one. A value that is no kind is out of range, and its density is NaN.
enum class Steps { kGamma, kWeibull, kLogNormal, kExponential };
enum class Angles { kVonMises, kWrappedCauchy, kNone };

template <class V>
struct Pair {
  V first;
  V second;
};

template <class V>
SPOOR_INLINE V not_a_number() {
  return splat<V>(bit_cast<double>(0xFFFULL << 51));
}

// Positive step lengths x with a given mean (1e-100 to 1e100) and sd (1e-6 to 1e6 times that).
class StepLaw {
 public:
  // Returns whether the parameters are in range. `log_share` is added to the log density.
  SPOOR_FUNCTION bool set(Steps kind, double mean, double sd, double log_share) {
    mean_ = mean;
    sd_ = kind == Steps::kExponential ? mean : sd;
    const double variation = sd_ / mean;
    if (!(mean >= 1e-100 && mean <= 1e100 && variation >= 1e-6 && variation <= 1e6)) {
      return false;
    }
    const double ratio = variation * variation;
    switch (kind) {
      case Steps::kGamma:
      case Steps::kExponential:
        shape_ = (mean / sd_) * (mean / sd_);
        rate_ = shape_ / mean;
        constant_ = shape_ * log(rate_) - log_gamma(shape_) + log_share;
        return true;
      case Steps::kWeibull:
        set_weibull(ratio);
        constant_ += log_share;
        return true;
      case Steps::kLogNormal: {
        const double variance = log1p(ratio);
        location_ = log(mean) - variance / 2;
        shape_ = 1 / sqrt(variance);
        constant_ = -0.5 * (kLogTwoPi + log(variance)) + log_share;
        spread_by_log_sd_ = 2 * ratio / (1 + ratio);
        return true;
      }
    }
    return false;
  }

  template <class V>
  SPOOR_INLINE V log_density(Steps kind, V x, V log_x) const {
    switch (kind) {
      case Steps::kGamma:
      case Steps::kExponential:
        return constant_ + (shape_ - 1) * log_x - rate_ * x;
      case Steps::kWeibull: {
        const V z = standardised(log_x);
        return constant_ - log_x + (z - weibull_power(z));
      }
      case Steps::kLogNormal: {
        const V z = standardised(log_x);
        return constant_ - log_x + -0.5 * z * z;
      }
    }
    return not_a_number<V>();
  }

  template <class V>
  SPOOR_INLINE Pair<V> scores(Steps kind, V x, V log_x) const {
    switch (kind) {
      case Steps::kGamma:
      case Steps::kExponential:
        return {log_x, x};
      case Steps::kWeibull: {
        const V z = standardised(log_x);
        const V excess = weibull_power(z) - 1;
        return {excess, z * excess};
      }
      case Steps::kLogNormal: {
        const V z = standardised(log_x);
        return {z, z * z};
      }
    }
    return {not_a_number<V>(), not_a_number<V>()};
  }

  // Returns the derivatives by mean and sd.
  SPOOR_FUNCTION Pair<double> gradient(Steps kind, double weight, Pair<double> sums) const {
    const double by_log_rate = rate_ * (weight * mean_ - sums.second);
    const double by_location = shape_ * sums.first;
    switch (kind) {
      case Steps::kGamma: {
        const double by_log_shape = shape_ * (sums.first - weight * (digamma(shape_) - log(rate_)));
        return {(2 * by_log_shape + by_log_rate) / mean_, -2 * (by_log_shape + by_log_rate) / sd_};
      }
      case Steps::kExponential:
        return {-by_log_rate / mean_, 0};
      case Steps::kWeibull:
        return by_mean_and_sd(
            by_location, shape_ * (sums.second - weight) - by_location * digamma(1 + 1 / shape_));
      case Steps::kLogNormal:
        return by_mean_and_sd(by_location,
                              (shape_ * shape_ * (sums.second - weight) - by_location) / 2);
    }
    return {not_a_number<double>(), not_a_number<double>()};
  }

 private:
  template <class V>
  SPOOR_INLINE V standardised(V log_x) const {
    return shape_ * (log_x - location_);
  }

  SPOOR_FUNCTION Pair<double> by_mean_and_sd(double by_location, double by_spread) const {
    const double by_log_sd = by_spread * spread_by_log_sd_;
    return {(by_location - by_log_sd) / mean_, by_log_sd / sd_};
  }

  // (x / scale)^shape is capped at e^500, where the density has long been nil.
  template <class V>
  static SPOOR_INLINE V weibull_power(V z) {
    return exp(min(z, splat<V>(500)));
  }

  // g(u) = log Gamma(1 + 2u) - 2 log Gamma(1 + u) and its slope. For small u the difference
  // cancels, and g is the sum over k of zeta(k) (2^k - 2) (-u)^k / k.
  static SPOOR_FUNCTION Pair<double> weibull_spread(double u) {
    if (u >= 0.01) {
      return {log_gamma(1 + 2 * u) - 2 * log_gamma(1 + u),
              2 * (digamma(1 + 2 * u) - digamma(1 + u))};
    }
    const double zeta[] = {1.6449340668482264, 1.2020569031595942, 1.0823232337111381,
                           1.03692775514337,   1.0173430619844492, 1.008349277381923,
                           1.0040773561979444, 1.0020083928260821};
    double value = 0;
    double slope = 0;
    for (int k = 9; k >= 2; --k) {
      const double term = zeta[k - 2] * ((1 << k) - 2);
      value = term / k - u * value;
      slope = term - u * slope;
    }
    return {value * u * u, slope * u};
  }

  // With u = 1 / shape, log(1 + ratio) = g(u). As g is convex and increasing, Newton's method
  // converges from any positive start.
  SPOOR_FUNCTION void set_weibull(double ratio) {
    const double target = log1p(ratio);
    double u = sqrt(6 * target) / kPi;
    for (int iteration = 0; iteration < 8; ++iteration) {
      const Pair<double> g = weibull_spread(u);
      u -= (g.first - target) / g.second;
    }
    shape_ = 1 / u;
    location_ = log(mean_) - log_gamma(1 + u);
    constant_ = log(shape_);
    spread_by_log_sd_ = 2 * ratio / (1 + ratio) / weibull_spread(u).second;
  }

  double mean_ = 0;
  double sd_ = 0;
  double constant_ = 0;
  // For the log-normal, one over the sd of log x.
  double shape_ = 0;
  double rate_ = 0;
  // The log of the Weibull's scale or of the log-normal's median.
  double location_ = 0;
  // The spread is the Weibull's u or the variance of the log-normal's log x.
  double spread_by_log_sd_ = 0;
};

// Turning angles a, set by a point (x, y) of at most 1e12 in each coordinate. The von Mises
// density is exp(x cos a + y sin a) / (2 pi I0(r)), with r the length of (x, y); the wrapped
// Cauchy's is 1 / (2 pi (s - x cos a - y sin a)), with s = sqrt(1 + r^2).
class AngleLaw {
 public:
  // Returns whether the parameters are in range.
  SPOOR_FUNCTION bool set(Angles kind, double x, double y) {
    x_ = kind == Angles::kNone ? 0 : x;
    y_ = kind == Angles::kNone ? 0 : y;
    if (!(abs(x_) <= 1e12 && abs(y_) <= 1e12)) {
      return false;
    }
    const double square = x_ * x_ + y_ * y_;
    switch (kind) {
      case Angles::kWrappedCauchy:
        constant_ = sqrt(1 + square);
        shrinkage_ = 1 / constant_;
        least_denominator_ = 1 / (constant_ + sqrt(square));
        return true;
      case Angles::kVonMises:
      case Angles::kNone: {
        const Bessel at_radius = bessel(sqrt(square));
        constant_ = -kLogTwoPi - at_radius.log_i0;
        shrinkage_ = at_radius.ratio_over_x;
        return true;
      }
    }
    return false;
  }

  template <class V>
  SPOOR_INLINE V log_density(Angles kind, V cos, V sin) const {
    switch (kind) {
      case Angles::kWrappedCauchy:
        return -kLogTwoPi - log(denominator(cos, sin));
      case Angles::kVonMises:
      case Angles::kNone:
        return constant_ + x_ * cos + y_ * sin;
    }
    return not_a_number<V>();
  }

  // Returns the weight that a row's scores, its cosine and sine, have in the gradient.
  template <class V>
  SPOOR_INLINE V reweigh(Angles kind, V weight, V cos, V sin) const {
    switch (kind) {
      case Angles::kWrappedCauchy:
        return weight / denominator(cos, sin);
      case Angles::kVonMises:
      case Angles::kNone:
        return weight;
    }
    return not_a_number<V>();
  }

  // Returns the derivatives by x and y.
  SPOOR_FUNCTION Pair<double> gradient(double weight, Pair<double> sums) const {
    return {sums.first - weight * shrinkage_ * x_, sums.second - weight * shrinkage_ * y_};
  }

 private:
  template <class V>
  SPOOR_INLINE V denominator(V cos, V sin) const {
    return max(constant_ - x_ * cos - y_ * sin, splat<V>(least_denominator_));
  }

  double x_ = 0;
  double y_ = 0;
  // The von Mises's log normaliser, or the wrapped Cauchy's s.
  double constant_ = 0;
  double shrinkage_ = 0;
  double least_denominator_ = 0;
};

}  // namespace spoor::hmm::SPOOR_TARGET
