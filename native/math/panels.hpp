// Matrix steps on a panel: N vectors of each row, few enough to stay in registers.
#pragma once

#include "math/lanes.hpp"

// Repeats a block for each vector v of a panel.
#define SPOOR_EACH_VECTOR SPOOR_UNROLL_WIDE for (int v = 0; v < N; ++v)

namespace spoor {
inline namespace SPOOR_TARGET {

// Rows that are padded to whole vectors.
struct PaddedRows {
  double* data;
  Index stride;

  SPOOR_INLINE double* operator[](Index row) const { return data + row * stride; }
  SPOOR_INLINE PaddedRows from(Index column) const { return {data + column, stride}; }
  SPOOR_INLINE PaddedRows below(Index row) const { return {data + row * stride, stride}; }
};

// A matrix whose elements are read one at a time, so that it may be transposed or unpadded.
struct Weights {
  const double* data;
  Index down;
  Index across;

  SPOOR_INLINE double operator()(Index row, Index column) const {
    return data[row * down + column * across];
  }
};

SPOOR_INLINE Weights plain(PaddedRows rows) { return {rows.data, rows.stride, 1}; }
SPOOR_INLINE Weights transposed(PaddedRows rows) { return {rows.data, 1, rows.stride}; }

// A product of `rows` x `inner` weights. If they are upper triangular, their zeros may be skipped.
struct ProductShape {
  Index rows;
  Index inner;
  bool is_upper = false;
};

// out = a b, or out += a b.
template <class V, int N, bool kAdds>
SPOOR_INLINE void multiply_panel(PaddedRows out, Weights a, PaddedRows b, ProductShape shape) {
  for (Index i = 0; i < shape.rows; ++i) {
    V sum[N];
    SPOOR_EACH_VECTOR { sum[v] = kAdds ? load<V>(out[i] + v * kLanes<V>) : V{}; }
    for (Index k = shape.is_upper ? i : 0; k < shape.inner; ++k) {
      const double weight = a(i, k);
      SPOOR_EACH_VECTOR { sum[v] += weight * load<V>(b[k] + v * kLanes<V>); }
    }
    SPOOR_EACH_VECTOR { store(out[i] + v * kLanes<V>, sum[v]); }
  }
}

// Replaces b by the solution of lower x = b.
template <class V, int N>
SPOOR_INLINE void solve_panel(Weights lower, Index size, PaddedRows b) {
  for (Index i = 0; i < size; ++i) {
    const double inverse = 1 / lower(i, i);
    V sum[N];
    SPOOR_EACH_VECTOR { sum[v] = load<V>(b[i] + v * kLanes<V>); }
    for (Index k = 0; k < i; ++k) {
      const double weight = lower(i, k);
      SPOOR_EACH_VECTOR { sum[v] -= weight * load<V>(b[k] + v * kLanes<V>); }
    }
    SPOOR_EACH_VECTOR { store(b[i] + v * kLanes<V>, sum[v] * inverse); }
  }
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
