// The law of dX = A X dt + S dB: power series on a short interval, which is then doubled by
// C(2t) = C(t) + exp(A t) C(t) exp(A' t). The series' matrices are found once, so a short interval
// needs no product. The transition is held transposed, as products can transpose their left factor.
#pragma once

#include "math/linalg/squares.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace squares {

// With B = A' / rate and L(X) = B' X + X B, matrix k of the series is B^(k + 1) / (k + 1)!, and
// matrix kOuTerms + k is L^k(S S') / (k + 1)!. One more is scratch.
constexpr int kOuTerms = 18;
constexpr int kOuSeriesMatrices = 2 * kOuTerms + 1;

constexpr int kCovariance = 4;
constexpr int kAdded = 5;
constexpr int kOuMatrices = 6;

// Fills the series, and returns the rate, which bounds the norms of A and A'.
template <class Space>
SPOOR_FUNCTION double prepare_ou(const Space& series, const double* drift, const double* noise) {
  constexpr int kScratch = 2 * kOuTerms;
  const int n = series.size();
  read(series, drift, kScratch);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      series.at(0, i, j) = drift[j * n + i];
    }
  }
  const double rate = max(max(norm(series, 0), norm(series, kScratch)), 1e-150);
  fill(series, 0, [&](int k) { return series.chunk(0, k) / rate; });
  read(series, noise, kOuTerms);
  for (int term = 1; term < kOuTerms; ++term) {
    const double share = 1.0 / (term + 1);
    series.template multiply<false>(0, term - 1, term);
    fill(series, term, [&](int k) { return series.chunk(term, k) * share; });
    series.template multiply<true>(0, kOuTerms + term - 1, kScratch);
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) {
        series.at(kOuTerms + term, i, j) =
            (series.at(kScratch, i, j) + series.at(kScratch, j, i)) * share;
      }
    }
  }
  return rate;
}

template <class Space>
SPOOR_INLINE void sum_ou_series(const Space& series, double rate, double step, const Space& space) {
  const double z = rate * step;
  for (int k = 0; k < space.size() * space.width(); ++k) {
    typename Space::Number transition{};
    typename Space::Number covariance{};
    for (int term = kOuTerms - 1; term >= 0; --term) {
      transition = transition * z + series.chunk(term, k);
      covariance = covariance * z + series.chunk(kOuTerms + term, k);
    }
    space.chunk(kPower, k) = transition * z;
    space.chunk(kCovariance, k) = covariance * step;
  }
}

// An infinite interval gives the stationary covariance, which is not finite if there is none.
template <class Space>
SPOOR_FUNCTION void ou_transition(const Space& series, double rate, double interval,
                                  const Space& space, double* transition, double* covariance) {
  // A stationary process must forget its start within this many doublings.
  constexpr int kMaxDoublings = 48;
  const bool is_stationary = interval == kInfinity;
  int doublings = is_stationary ? kMaxDoublings : 0;
  double step = is_stationary ? 0.5 / rate : interval;
  for (; !is_stationary && rate * step > 0.5; step /= 2) {
    ++doublings;
  }
  sum_ou_series(series, rate, step, space);
  start_squaring(space);
  bool has_forgotten = false;
  for (int turn = 0; turn < doublings && !has_forgotten; ++turn) {
    space.template multiply<false>(kCovariance, kPower, kCross);
    space.template multiply<true>(kPower, kCross, kAdded);
    fill(space, kCovariance,
         [&](int k) { return space.chunk(kCovariance, k) + space.chunk(kAdded, k); });
    square(space);
    has_forgotten = is_stationary && norm(space, kPower) < 1e-20;
  }
  const int n = space.size();
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      transition[i * n + j] = space.at(kPower, j, i);
      covariance[i * n + j] = (space.at(kCovariance, i, j) + space.at(kCovariance, j, i)) / 2;
    }
  }
  if (is_stationary && !has_forgotten) {
    covariance[0] = kInfinity;
  }
}

}  // namespace squares
}  // namespace SPOOR_TARGET
}  // namespace spoor
