// Batches of small matrices, with a thread for each.
#include "core/kernel.hpp"
#include "math/linalg/exponential.hpp"
#include "math/linalg/ou.hpp"

namespace spoor::linalg::SPOOR_TARGET {
namespace {

// The Space of math/linalg/squares.hpp, interleaved with those of other threads.
struct ThreadSpace {
  using Number = double;

  int rows;
  Strided<double> cells;

  SPOOR_INLINE int size() const { return rows; }
  SPOOR_INLINE int width() const { return rows; }
  SPOOR_INLINE double& chunk(int matrix, int k) const { return cells[matrix * rows * rows + k]; }
  SPOOR_INLINE double& at(int matrix, int i, int j) const { return chunk(matrix, i * rows + j); }

  template <bool kTransposes>
  SPOOR_INLINE void multiply(int a, int b, int c) const {
    for (int i = 0; i < rows; ++i) {
      for (int j = 0; j < rows; ++j) {
        double sum = 0;
        for (int k = 0; k < rows; ++k) {
          sum += (kTransposes ? at(a, k, i) : at(a, i, k)) * at(b, k, j);
        }
        at(c, i, j) = sum;
      }
    }
  }
};

}  // namespace

// `work` holds six matrices for each thread. Results replace the matrices.
SPOOR_KERNEL(linalg_exponentials, int n, int count, double* matrices, double* work) {
  const Index at = grid_thread();
  if (at < count) {
    double* matrix = matrices + at * n * n;
    squares::exponential(ThreadSpace{n, {work + at, count}}, matrix, matrix);
  }
}

SPOOR_KERNEL(linalg_prepare_ou, int n, const double* drift, const double* noise, double* series,
             double* rate) {
  if (grid_thread() == 0) {
    *rate = squares::prepare_ou(ThreadSpace{n, {series, 1}}, drift, noise);
  }
}

SPOOR_KERNEL(linalg_ou_transitions, int n, int count, double* series, const double* rate,
             const double* intervals, double* work, double* transitions, double* covariances) {
  const Index at = grid_thread();
  if (at < count) {
    squares::ou_transition(ThreadSpace{n, {series, 1}}, *rate, intervals[at],
                           ThreadSpace{n, {work + at, count}}, transitions + at * n * n,
                           covariances + at * n * n);
  }
}

}  // namespace spoor::linalg::SPOOR_TARGET
