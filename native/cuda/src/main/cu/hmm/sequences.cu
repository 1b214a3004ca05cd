// Forward-backward on any emissions, in log space, with a block for each sequence and its threads
// across the states.
#include "core/kernel.hpp"
#include "math/elementary.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

// The weights of the states before a row, given one state at it, are exp(term - largest) / total.
struct Predecessors {
  double largest;
  double total;
};

SPOOR_INLINE Predecessors weigh(int n, const double* before, const double* matrix, int to) {
  // A floor far below any sum of terms keeps a column of -infinity from giving NaN.
  Predecessors sum{-1e300, 0};
  for (int from = 0; from < n; ++from) {
    sum.largest = max(sum.largest, before[from] + matrix[Index{from} * n + to]);
  }
  for (int from = 0; from < n; ++from) {
    sum.total += exp(before[from] + matrix[Index{from} * n + to] - sum.largest);
  }
  return sum;
}

}  // namespace

// `starts` has each sequence's first row, then the number of rows. `matrix_stride` is 0 if one
// transition matrix serves all rows. Writes log filters, relative to each row's largest.
SPOOR_KERNEL(hmm_filter, int n, const int* starts, const double* log_initial,
             const double* log_transition, Index matrix_stride, const double* log_emission,
             double* filters, double* by_sequence) {
  const Index first = starts[grid_block()];
  const Index end = starts[grid_block() + 1];
  double total = 0;
  for (Index row = first; row < end && total > -kInfinity; ++row) {
    double* filter = filters + row * n;
    double largest = -kInfinity;
    for (int to = block_thread(); to < n; to += kBlock) {
      double forecast = log_initial[to];
      if (row > first) {
        const Predecessors sum = weigh(n, filter - n, log_transition + row * matrix_stride, to);
        forecast = log(sum.total) + sum.largest;
      }
      filter[to] = forecast + log_emission[row * n + to];
      largest = max(largest, filter[to]);
    }
    largest = block_max(largest);
    total += largest;
    for (int to = block_thread(); to < n; to += kBlock) {
      filter[to] -= largest;
    }
    __syncthreads();
  }
  double weight = 0;
  for (int to = block_thread(); to < n && total > -kInfinity; to += kBlock) {
    weight += exp(filters[(end - 1) * n + to]);
  }
  weight = block_sum(weight);
  if (block_thread() == 0) {
    by_sequence[grid_block()] = total + log(weight);
  }
}

// Outputs start as zeros, and `moves` may be null. With one transition matrix, it gets N x N
// counts for each sequence, interleaved. `scratch` has 2 N values for each sequence.
SPOOR_KERNEL(hmm_smooth, int n, const int* starts, const double* log_transition,
             Index matrix_stride, const double* filters, const double* by_sequence, double* scratch,
             double* probabilities, double* moves) {
  if (by_sequence[grid_block()] == -kInfinity) {
    return;
  }
  const Index first = starts[grid_block()];
  const Index last = starts[grid_block() + 1] - 1;
  double* largest = scratch + grid_block() * 2 * n;
  double* share = largest + n;
  double weight = 0;
  for (int to = block_thread(); to < n; to += kBlock) {
    weight += exp(filters[last * n + to]);
  }
  weight = block_sum(weight);
  for (int to = block_thread(); to < n; to += kBlock) {
    probabilities[last * n + to] = exp(filters[last * n + to]) / weight;
  }
  for (Index row = last; row > first; --row) {
    const double* before = filters + (row - 1) * n;
    const double* matrix = log_transition + row * matrix_stride;
    for (int to = block_thread(); to < n; to += kBlock) {
      const Predecessors sum = weigh(n, before, matrix, to);
      largest[to] = sum.largest;
      share[to] = sum.total > 0 ? probabilities[row * n + to] / sum.total : 0;
    }
    __syncthreads();
    for (int from = block_thread(); from < n; from += kBlock) {
      double departures = 0;
      for (int to = 0; to < n; ++to) {
        const Index cell = Index{from} * n + to;
        const double joint = exp(before[from] + matrix[cell] - largest[to]) * share[to];
        departures += joint;
        if (moves != nullptr) {
          moves[matrix_stride > 0 ? row * matrix_stride + cell : cell * gridDim.x + grid_block()] +=
              joint;
        }
      }
      probabilities[(row - 1) * n + from] = departures;
    }
    __syncthreads();
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
