// Carries a filter forwards, or the evidence of later rows backwards, across one stretch's product
// (see movement_sweeps.hpp). Its cells are `stride` apart, and vectors hold n weights.
#pragma once

#include "math/hmm/algebra.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// Scales the weights to sum to 1, and returns the log of their former sum.
template <class Algebra>
SPOOR_INLINE double normalise(int n, double* weights) {
  double total = weights[0];
  for (int state = 1; state < n; ++state) {
    total = Algebra::plus(total, weights[state]);
  }
  const double factor = Algebra::inverse(total);
  for (int state = 0; state < n; ++state) {
    weights[state] = Algebra::times(weights[state], factor);
  }
  return Algebra::to_log(total);
}

// out[j] = sum over i of in[i] matrix[i * by_in + j * by_out], normalised. Returns the log of the
// sum before that.
template <class Algebra>
SPOOR_FUNCTION double carry(int n, const double* in, const double* matrix, Index by_in,
                            Index by_out, double* out) {
  for (int j = 0; j < n; ++j) {
    double sum = Algebra::kZero;
    for (int i = 0; i < n; ++i) {
      sum = Algebra::plus(sum, Algebra::times(in[i], matrix[i * by_in + j * by_out]));
    }
    out[j] = sum;
  }
  return normalise<Algebra>(n, out);
}

template <class Algebra>
SPOOR_INLINE double carry_filter(int n, const double* before, const double* product, Index stride,
                                 double* after) {
  return carry<Algebra>(n, before, product, n * stride, stride, after);
}

template <class Algebra>
SPOOR_INLINE void carry_evidence(int n, const double* after, const double* product, Index stride,
                                 double* before) {
  carry<Algebra>(n, after, product, stride, n * stride, before);
}

// Writes the plain probabilities of the states given both.
template <class Algebra>
SPOOR_FUNCTION void smooth(int n, const double* filter, const double* evidence, double* out) {
  for (int state = 0; state < n; ++state) {
    out[state] = Algebra::times(filter[state], evidence[state]);
  }
  normalise<Algebra>(n, out);
  for (int state = 0; state < n; ++state) {
    out[state] = Algebra::to_plain(out[state]);
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
