// Products of a matrix with a batch of vectors: y = M x, or in logs y = log(M exp(x)).
#include "core/kernel.hpp"
#include "math/lmdp/terms.hpp"

namespace spoor::lmdp::SPOOR_TARGET {
namespace {

template <class Weight, class Operand>
SPOOR_INLINE double row_product(int in_logs, Index count, Weight weight, Operand operand) {
  if (in_logs != 0) {
    return log_weighted_sum<double>(count, weight, operand);
  }
  double sum = 0;
  for (Index k = 0; k < count; ++k) {
    sum += weight(k) * operand(k);
  }
  return sum;
}

}  // namespace

// Applies a rows x depth matrix, stored transposed, along the middle axis of x, which is any
// number x depth x inner. There is a thread for each of the `total` results.
SPOOR_KERNEL(lmdp_along_axis, int in_logs, Index total, int rows, int depth, int inner,
             const double* flipped, const double* x, double* y) {
  const Index at = grid_thread();
  if (at < total) {
    const Index row = at / inner % rows;
    const double* first = x + at / inner / rows * depth * inner + at % inner;
    y[at] = row_product(
        in_logs, depth, [&](Index k) { return flipped[k * rows + row]; },
        [&](Index k) { return first[k * inner]; });
  }
}

SPOOR_KERNEL(lmdp_sparse, int in_logs, Index total, int rows, int columns, const int* starts,
             const int* indices, const double* values, const double* x, double* y) {
  const Index at = grid_thread();
  if (at < total) {
    const Index start = starts[at % rows];
    const double* vector = x + at / rows * columns;
    y[at] = row_product(
        in_logs, starts[at % rows + 1] - start, [&](Index k) { return values[start + k]; },
        [&](Index k) { return vector[indices[start + k]]; });
  }
}

// A block for each vector.
SPOOR_KERNEL(lmdp_uniform, int in_logs, int size, const double* x, double* y) {
  const double* vector = x + grid_block() * size;
  double largest = kLogOfNothing;
  for (int i = block_thread(); i < size; i += kBlock) {
    largest = max(largest, vector[i]);
  }
  largest = block_max(largest);
  double sum = 0;
  for (int i = block_thread(); i < size; i += kBlock) {
    sum += in_logs != 0 ? exp(vector[i] - largest) : vector[i];
  }
  const double mean = block_sum(sum) / size;
  const double result = in_logs != 0 ? largest + log(mean) : mean;
  for (int i = block_thread(); i < size; i += kBlock) {
    y[grid_block() * size + i] = result;
  }
}

}  // namespace spoor::lmdp::SPOOR_TARGET
