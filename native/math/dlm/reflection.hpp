// Orthogonal elimination of one column, a panel at a time.
#pragma once

#include "math/panels.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {

// Householder's reflection of a block's column x into the pivot of a row t above it. With
// n^2 = pivot^2 + x'x, the row becomes r = (pivot t + x'block) / n, and the block loses x w' for
// w = (t + r) / (pivot + n).
struct Reflection {
  // A column with a smaller sum of squares counts as zero: its squares may be subnormal.
  static constexpr double kNegligible = 1e-290;

  SPOOR_INLINE Reflection(double pivot, double squares) {
    if (!(squares < kNegligible)) {
      const double norm = sqrt(pivot * pivot + squares);
      over_norm = 1 / norm;
      kept = pivot * over_norm;
      over_sum = 1 / (pivot + norm);
    }
  }

  template <class V>
  SPOOR_INLINE V row(V t, V products) const {
    return kept * t + products * over_norm;
  }

  template <class V>
  SPOOR_INLINE V loss(V t, V r) const {
    return (t + r) * over_sum;
  }

  double kept = 1;
  double over_norm = 0;
  double over_sum = 0;
};

// Reflects column k in the panel that starts at column `first`. `products` holds x'block, and is
// left holding the same for column k + 1, so that each row is read once; `next_loss` is w[k + 1].
// Columns up to k are then zero but for rounding.
template <class V, int N>
SPOOR_INLINE void reflect_panel(double* top, PaddedRows block, Index rows, Index k, Index first,
                                const Reflection& reflection, double next_loss, double* products) {
  V loss[N];
  V sum[N];
  SPOOR_EACH_VECTOR {
    const Index at = first + v * kLanes<V>;
    const V t = load<V>(top + at);
    V product = load<V>(products + at);
    if (v == 0) {
      product = lane_numbers<V>() < static_cast<double>(k - first) ? V{} : product;
    }
    const V r = reflection.row(t, product);
    store(top + at, r);
    loss[v] = reflection.loss(t, r);
    sum[v] = V{};
  }
  const auto update = [&](double* row, V* into) {
    const V x = splat<V>(row[k]);
    const V next = splat<V>(row[k + 1]) - x * next_loss;
    SPOOR_EACH_VECTOR {
      const V value = load<V>(row + first + v * kLanes<V>) - x * loss[v];
      store(row + first + v * kLanes<V>, value);
      into[v] += next * value;
    }
  };
  Index i = 0;
  if constexpr (N <= 3) {
    // A narrow panel would wait on its sums, so it keeps two sets.
    V other[N] = {};
    for (; i + 1 < rows; i += 2) {
      update(block[i], sum);
      update(block[i + 1], other);
    }
    SPOOR_EACH_VECTOR { sum[v] += other[v]; }
  }
  for (; i < rows; ++i) {
    update(block[i], sum);
  }
  SPOOR_EACH_VECTOR { store(products + first + v * kLanes<V>, sum[v]); }
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
