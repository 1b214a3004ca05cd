// The distributions of counts and of categories. See family.hpp.
#pragma once

#include "math/hmm/family.hpp"

namespace spoor::hmm::SPOOR_TARGET {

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

}  // namespace spoor::hmm::SPOOR_TARGET
