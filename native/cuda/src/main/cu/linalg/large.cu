// The steps between cuBLAS's products of large matrices, with a thread for each element. `work`
// holds the numbered n x n matrices of math/linalg/squares.hpp.
#include "core/kernel.hpp"
#include "math/linalg/exponential.hpp"
#include "math/linalg/ou.hpp"

namespace spoor::linalg::SPOOR_TARGET {
namespace {

// This thread's element of each matrix, as a Space for the bodies' elementwise steps.
struct ElementSpace {
  using Number = double;

  Strided<double> cells;

  SPOOR_INLINE ElementSpace(int n, double* work) : cells{work + grid_thread(), Index{n} * n} {}
  SPOOR_INLINE int size() const { return 1; }
  SPOOR_INLINE int width() const { return 1; }
  SPOOR_INLINE double& chunk(int matrix, int) const { return cells[matrix]; }
};

SPOOR_INLINE bool has_element(int n) { return grid_thread() < Index{n} * n; }

// As squares::norm, by a whole block.
SPOOR_FUNCTION double block_norm(int n, const double* matrix) {
  double largest = 0;
  for (int j = block_thread(); j < n; j += kBlock) {
    double sum = 0;
    for (int i = 0; i < n; ++i) {
      sum += abs(matrix[i * n + j]);
    }
    largest = max(min(sum, kInfinity), largest);
  }
  return block_max(largest);
}

}  // namespace

// One block.
SPOOR_KERNEL(linalg_norm, int n, const double* matrix, double* norm) {
  const double found = block_norm(n, matrix);
  if (block_thread() == 0) {
    *norm = found;
  }
}

// out = weight a + transposed_weight a', where `out` is not `a`.
SPOOR_KERNEL(linalg_add, int n, const double* a, double weight, double transposed_weight,
             double* out) {
  if (has_element(n)) {
    const Index at = grid_thread();
    out[at] = weight * a[at] + transposed_weight * a[at % n * n + at / n];
  }
}

// One block, given A, A^2, A^3 and A^6.
SPOOR_KERNEL(linalg_halvings, int n, const double* work, double* count) {
  double norms[4];
  for (int power = 0; power < 4; ++power) {
    norms[power] = block_norm(n, work + Index{power} * n * n);
  }
  if (block_thread() == 0) {
    *count = squares::halvings(norms[0], norms[1], norms[2], norms[3]);
  }
}

SPOOR_KERNEL(linalg_combine_powers, int n, double* work, double h) {
  if (has_element(n)) {
    squares::combine_powers(ElementSpace(n, work), h);
  }
}

SPOOR_KERNEL(linalg_complete_factors, int n, double* work) {
  if (has_element(n)) {
    squares::complete_factors(ElementSpace(n, work));
  }
}

SPOOR_KERNEL(linalg_complete_polynomial, int n, double* work) {
  if (has_element(n)) {
    squares::complete_polynomial(ElementSpace(n, work));
  }
}

SPOOR_KERNEL(linalg_sum_ou_series, int n, double* work, double* series, double rate, double step) {
  if (has_element(n)) {
    squares::sum_ou_series(ElementSpace(n, series), rate, step, ElementSpace(n, work));
  }
}

// A thread for each row.
SPOOR_KERNEL(linalg_start_squaring, int n, double* power, double* excess) {
  const Index i = grid_thread();
  if (i < n) {
    excess[i] = power[i * n + i];
    power[i * n + i] += 1;
  }
}

// A thread for each row.
SPOOR_KERNEL(linalg_take_diagonal, int n, double* power, double* diagonal) {
  const Index i = grid_thread();
  if (i < n) {
    diagonal[i] = power[i * n + i];
    power[i * n + i] = 0;
  }
}

// `cross` is the square of `power` without its diagonal.
SPOOR_KERNEL(linalg_finish_square, int n, double* power, const double* cross,
             const double* diagonal, double* excess) {
  if (has_element(n)) {
    const Index at = grid_thread();
    const Index i = at / n;
    const Index j = at % n;
    power[at] = i == j ? squares::square_diagonal(diagonal[i], cross[at], excess[i])
                       : cross[at] + (diagonal[i] + diagonal[j]) * power[at];
  }
}

}  // namespace spoor::linalg::SPOOR_TARGET
