// What the dynamic linear model's kernels share. Their working arrays have a column for each series
// or draw, so that neighbouring threads read adjacent memory and the same element of each factor.
#pragma once

#include "core/kernel.hpp"
#include "math/dlm/normals.hpp"

namespace spoor::dlm::SPOOR_TARGET {

enum Noise { kIdentity, kDiagonal, kDense };

// What CudaDlm.shape holds.
struct Shape {
  Index p;
  Index steps;
  Index rows;
  Index noise;
  Index transitions;
  Index evolutions;

  // A step's matrix among `count`, which is 1 or the number of steps.
  SPOOR_INLINE const double* at(const double* matrices, Index count, Index step) const {
    return matrices + (count > 1 ? step * p * p : 0);
  }
};

using Column = Strided<double>;

// The product of `count` values, `stride` apart, and a vector.
template <class Vector>
SPOOR_INLINE double dot(const double* values, Index stride, Vector vector, Index count) {
  double sum = 0;
  for (Index i = 0; i < count; ++i) {
    sum += values[i * stride] * vector[i];
  }
  return sum;
}

// Element j of G x.
template <class Vector>
SPOOR_INLINE double moved(const Shape& shape, const double* transitions, Index step, Vector x,
                          Index j) {
  if (shape.transitions == 0) {
    return x[j];
  }
  return dot(shape.at(transitions, shape.transitions, step) + j * shape.p, 1, x, shape.p);
}

template <class Vector>
SPOOR_INLINE void fill_normals(Word64 seed, Word64 index, Word64 draw, double sd, Vector out,
                               Index count) {
  for (Index i = 0; i < count; i += 2) {
    const auto pair = normal_pair<double>(seed, index + i, draw, sd);
    out[i] = pair.first;
    if (i + 1 < count) {
      out[i + 1] = pair.second;
    }
  }
}

}  // namespace spoor::dlm::SPOOR_TARGET
