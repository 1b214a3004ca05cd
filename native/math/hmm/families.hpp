// The distributions of data streams. spoor/streams.h gives their parameters and ranges.
//
// A family is one struct, whose fields are all of the number type V and hold a law in each lane:
//   kParameters, kFeatures
//   kLinear              whether log_density and score are linear in the features, with no constant
//   describe(y, x)       writes a value's features, and returns the part of its log density that no
//                        parameter affects. Unless kLinear, x[0] must be 1. A missing value's
//                        features are all 0
//   set(link)            takes the parameters on their links' scales; false if out of range
//   log_density(x)
//   score(x, by_link)    writes the derivatives of the log density by the link values
#pragma once

#include "math/special.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// The largest size of a value on a log link: a little more than log 1e100.
constexpr double kLargestLog = 231;

template <class V>
SPOOR_INLINE bool within(V value, double bound = kLargestLog) {
  return largest_lane(abs(value)) <= bound;
}

// A log mean and a log sd, which may differ by a factor of 1e6.
template <class V>
SPOOR_INLINE bool are_mean_and_sd(const V* link) {
  return within(link[0]) && within(link[1] - link[0], 13.82);
}

// Applies a function of one double that has two results. Neighbouring lanes are often the same.
template <class V, class Function>
SPOOR_INLINE void for_each_lane(V x, V& first, V& second, Function function) {
  double in[kLanes<V>];
  double firsts[kLanes<V>];
  double seconds[kLanes<V>];
  store(in, x);
  for (int at = 0; at < kLanes<V>; ++at) {
    if (at > 0 && in[at] == in[at - 1]) {
      firsts[at] = firsts[at - 1];
      seconds[at] = seconds[at - 1];
    } else {
      function(in[at], firsts[at], seconds[at]);
    }
  }
  first = load<V>(firsts);
  second = load<V>(seconds);
}

template <class V>
SPOOR_FUNCTION void find_direction(V angle, V& cosine, V& sine) {
  for_each_lane(angle, cosine, sine, [](double own, double& x, double& y) {
    x = ::cos(own);
    y = ::sin(own);
  });
}

// A probability and its complement, each accurate however small, from their logit.
template <class V>
struct Chance {
  SPOOR_FUNCTION explicit Chance(V logit) {
    const V odds = exp(-abs(logit));
    const V log_total = log1p(odds);
    const V larger = 1 / (1 + odds);
    yes = logit > 0 ? larger : odds * larger;
    no = logit > 0 ? odds * larger : larger;
    log_yes = min(logit, V{}) - log_total;
    log_no = min(-logit, V{}) - log_total;
  }

  V yes, no, log_yes, log_no;
};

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

// Whether a family has an exponent(x). Its power of e is then found once, for many rows together,
// and passed to log_density and score.
template <class Law>
inline constexpr bool kHasExponent = false;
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

template <class V>
struct Poisson {
  static constexpr int kParameters = 1;
  static constexpr int kFeatures = 2;
  static constexpr bool kLinear = true;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[0] = 1;
    x[1] = y;
    return -log_gamma(y + 1);
  }

  SPOOR_FUNCTION bool set(const V* link) {
    log_mean = link[0];
    mean = exp(log_mean);
    return within(log_mean);
  }

  SPOOR_INLINE V log_density(const V* x) const { return log_mean * x[1] - mean * x[0]; }

  SPOOR_INLINE void score(const V* x, V* by_link) const { by_link[0] = x[1] - mean * x[0]; }

  V log_mean, mean;
};

// By Stirling's formula, so that it tends to the Poisson without cancelling as the size grows.
template <class V>
struct NegativeBinomial {
  static constexpr int kParameters = 2;
  static constexpr int kFeatures = 2;
  static constexpr bool kLinear = false;

  static SPOOR_FUNCTION double describe(double y, double* x) { return Poisson<V>::describe(y, x); }

  SPOOR_FUNCTION bool set(const V* link) {
    log_mean = link[0];
    mean = exp(log_mean);
    size = exp(link[1]);
    log_growth = log1p(mean / size);
    at_size = stirling(size);
    return within(link[0]) && within(link[1]);
  }

  SPOOR_FUNCTION V log_density(const V* x) const {
    const V total = x[1] + size;
    return (total - 0.5) * log1p(x[1] / size) + (stirling(total).error - at_size.error) -
           total * log_growth + x[1] * (log_mean - 1);
  }

  SPOOR_FUNCTION void score(const V* x, V* by_link) const {
    const V total = x[1] + size;
    const V slopes = stirling(total).slope - at_size.slope;
    by_link[0] = size / (size + mean) * (x[1] - mean);
    by_link[1] =
        size * (log1p(x[1] / size) - log_growth + slopes) + x[1] / (2 * total) - by_link[0];
  }

  V log_mean, mean, size, log_growth;
  Stirling<V> at_size;
};

// Counts with extra zeros, whose probability is a last parameter. The count is feature 1.
template <class V, class Counts>
struct ZeroInflated {
  static constexpr int kParameters = Counts::kParameters + 1;
  static constexpr int kFeatures = 2;
  static constexpr bool kLinear = false;

  static SPOOR_FUNCTION double describe(double y, double* x) { return Counts::describe(y, x); }

  SPOOR_FUNCTION bool set(const V* link) {
    const bool in_range = counts.set(link);
    const Chance<V> extra(link[kParameters - 1]);
    const V zero[] = {splat<V>(1), V{}};
    mass = extra.yes;
    log_rest = extra.log_no;
    log_zero = log_add(extra.log_yes, log_rest + counts.log_density(zero));
    extra_share_of_zeros = exp(extra.log_yes - log_zero);
    return in_range;
  }

  SPOOR_INLINE V log_density(const V* x) const {
    return x[1] == 0 ? log_zero : log_rest + counts.log_density(x);
  }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    const V extra = x[1] == 0 ? extra_share_of_zeros : V{};
    counts.score(x, by_link);
    for (int index = 0; index < kParameters - 1; ++index) {
      by_link[index] *= 1 - extra;
    }
    by_link[kParameters - 1] = extra - mass;
  }

  Counts counts;
  V mass, log_rest, log_zero, extra_share_of_zeros;
};

// Up to kRoom categories; those that a stream lacks have hugely negative log odds. Two make the
// Bernoulli. Feature c is 1 for a value in category c.
template <class V, int kRoom>
struct Categorical {
  static constexpr int kParameters = kRoom - 1;
  static constexpr int kFeatures = kRoom;
  static constexpr bool kLinear = true;

  static SPOOR_FUNCTION double describe(double y, double* x) {
    x[static_cast<int>(y)] = 1;
    return 0;
  }

  SPOOR_FUNCTION bool set(const V* link) {
    V largest{};
    for (int index = 0; index < kParameters; ++index) {
      largest = max(link[index], largest);
    }
    V total{};
    for (int category = 0; category < kRoom; ++category) {
      log_shares[category] = (category == 0 ? V{} : link[category - 1]) - largest;
      shares[category] = exp(log_shares[category]);
      total += shares[category];
    }
    const V log_total = log(total);
    for (int category = 0; category < kRoom; ++category) {
      log_shares[category] -= log_total;
      shares[category] /= total;
    }
    return true;
  }

  SPOOR_INLINE V log_density(const V* x) const {
    V sum{};
    for (int category = 0; category < kRoom; ++category) {
      sum += log_shares[category] * x[category];
    }
    return sum;
  }

  SPOOR_INLINE void score(const V* x, V* by_link) const {
    V count{};
    for (int category = 0; category < kRoom; ++category) {
      count += x[category];
    }
    for (int category = 1; category < kRoom; ++category) {
      by_link[category - 1] = x[category] - shares[category] * count;
    }
  }

  V log_shares[kRoom];
  V shares[kRoom];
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
