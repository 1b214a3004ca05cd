// What the distributions of data streams share. spoor/streams.h gives their parameters.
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

// Whether a family has an exponent(x). Its power of e is then found once, for many rows together,
// and passed to log_density and score.
template <class Law>
inline constexpr bool kHasExponent = false;

}  // namespace spoor::hmm::SPOOR_TARGET
