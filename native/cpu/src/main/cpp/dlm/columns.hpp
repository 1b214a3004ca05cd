// Elimination in a tall, narrow block. Its rows lie across the lanes, so that none is wasted on
// padding or on columns that are already zero.
#pragma once

#include "dlm/rows.hpp"
#include "math/dlm/reflection.hpp"

namespace spoor::dlm::SPOOR_TARGET {

class Columns {
 public:
  // Makes room for `count` columns of at most `rows` values.
  void reshape(Index count, Index rows) {
    count_ = count;
    values_.reshape(1, count, padded<Real>(rows));
    products_.reserve(count);
    losses_.reserve(count);
  }

  // Starts a block of this many rows, whose columns the caller then fills.
  void start(Index rows) {
    length_ = padded<Real>(rows);
    for (Index j = 0; j < count_; ++j) {
      store(column(j) + length_ - kVector, Real{});
    }
  }

  double* column(Index j) { return values_.at()[j]; }

  // As Algebra::eliminate. The further columns' remaining sums of squares are added to `squares`.
  void eliminate(PaddedRows top, Index size, double* squares) {
    for (Index j = 0; j < count_; ++j) {
      products_[j] = inner_product(0, j);
    }
    for (Index k = 0; k < size; ++k) {
      double* row = top[k];
      const Reflection reflection(row[k], products_[k]);
      for (Index j = k; j < count_; ++j) {
        const double reflected = reflection.row(row[j], products_[j]);
        losses_[j] = reflection.loss(row[j], reflected);
        row[j] = reflected;
      }
      // From right to left, as each pass finds column k + 1 afresh until the last one stores it.
      Index end = count_;
      for (; end - (k + 1) > kTogether; end -= kTogether) {
        reflect<kTogether>(k, end - kTogether);
      }
      reflect_first<kTogether>(k, end - (k + 1));
    }
    for (Index j = size; j < count_; ++j) {
      squares[j] += inner_product(j, j);
    }
  }

 private:
  static constexpr int kTogether = 6;

  double inner_product(Index a, Index b) {
    const double* first = column(a);
    const double* second = column(b);
    Real sums[2] = {};
    Index i = 0;
    for (; i + kVector < length_; i += 2 * kVector) {
      sums[0] += load<Real>(first + i) * load<Real>(second + i);
      sums[1] += load<Real>(first + i + kVector) * load<Real>(second + i + kVector);
    }
    if (i < length_) {
      sums[0] += load<Real>(first + i) * load<Real>(second + i);
    }
    return sum_of_lanes(sums[0] + sums[1]);
  }

  template <int N>
  SPOOR_INLINE void reflect_first(Index k, Index count) {
    if (count == N) {
      reflect<N>(k, k + 1);
    } else if constexpr (N > 1) {
      reflect_first<N - 1>(k, count);
    }
  }

  // Takes column k's share from N columns, and finds their products with the new column k + 1.
  template <int N>
  SPOOR_INLINE void reflect(Index k, Index first) {
    const PaddedRows columns = values_.at();
    const double next_loss = losses_[k + 1];
    const Index length = length_;
    Real loss[N];
    Real sum[N] = {};
    SPOOR_EACH_VECTOR { loss[v] = splat<Real>(losses_[first + v]); }
    for (Index i = 0; i < length; i += kVector) {
      const Real x = load<Real>(columns[k] + i);
      const Real next = load<Real>(columns[k + 1] + i) - x * next_loss;
      SPOOR_EACH_VECTOR {
        const Real value = load<Real>(columns[first + v] + i) - x * loss[v];
        store(columns[first + v] + i, value);
        sum[v] += next * value;
      }
    }
    SPOOR_EACH_VECTOR { products_[first + v] = sum_of_lanes(sum[v]); }
  }

  Index count_ = 0;
  Index length_ = 0;
  Matrices values_;
  Buffer<double> products_;
  Buffer<double> losses_;
};

}  // namespace spoor::dlm::SPOOR_TARGET
