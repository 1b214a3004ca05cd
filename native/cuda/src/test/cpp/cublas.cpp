// A stand-in for the cuBLAS calls that Spoor makes: column-major, on the stand-in's device memory,
// with scalars on the host.
#include <algorithm>
#include <vector>

#include "device.hpp"

using namespace standin;

namespace {

enum CublasStatus { kDone = 0, kNoHandle = 1, kBadValue = 7, kExecutionFailed = 13 };

// A matrix as it is used, which is its stored form or the transpose of that.
template <class T>
struct Operand {
  T* values;
  int stride;
  bool transposed;

  T& at(std::size_t row, std::size_t column) const {
    return transposed ? values[column + row * stride] : values[row + column * stride];
  }

  bool fits(std::size_t rows, std::size_t columns) const {
    const std::size_t height = transposed ? columns : rows;
    const std::size_t width = transposed ? rows : columns;
    return stride > 0 && static_cast<std::size_t>(stride) >= height &&
           device().memory.holds(reinterpret_cast<Address>(values),
                                 ((width - 1) * stride + height) * sizeof(T));
  }
};

template <class T>
int gemm(const void* handle, int m, int n, int k, const T* alpha, Operand<const T> a,
         Operand<const T> b, const T* beta, Operand<T> c) {
  const std::lock_guard<std::mutex> lock(device().lock);
  if (handle != &device()) {
    return kNoHandle;
  }
  if (device().admit() != kSuccess) {
    return kExecutionFailed;
  }
  if (std::min({m, n, k}) < 1 || !a.fits(m, k) || !b.fits(k, n) || !c.fits(m, n) ||
      c.values == a.values || c.values == b.values) {
    return kBadValue;
  }
  std::vector<T> sums(m);
  for (int column = 0; column < n; ++column) {
    std::fill(sums.begin(), sums.end(), 0);
    for (int inner = 0; inner < k; ++inner) {
      const T factor = b.at(inner, column);
      for (int row = 0; row < m; ++row) {
        sums[row] += a.at(row, inner) * factor;
      }
    }
    for (int row = 0; row < m; ++row) {
      c.at(row, column) = *alpha * sums[row] + (*beta == 0 ? 0 : *beta * c.at(row, column));
    }
  }
  return kDone;
}

}  // namespace

extern "C" {

int cublasCreate_v2(void** handle) {
  const std::lock_guard<std::mutex> lock(device().lock);
  *handle = &device();
  return device().admit() == kSuccess ? kDone : kNoHandle;
}

int cublasDgemm_v2(void* handle, int op_a, int op_b, int m, int n, int k, const double* alpha,
                   const double* a, int lda, const double* b, int ldb, const double* beta,
                   double* c, int ldc) {
  return gemm<double>(handle, m, n, k, alpha, {a, lda, op_a != 0}, {b, ldb, op_b != 0}, beta,
                      {c, ldc, false});
}

int cublasSgemm_v2(void* handle, int op_a, int op_b, int m, int n, int k, const float* alpha,
                   const float* a, int lda, const float* b, int ldb, const float* beta, float* c,
                   int ldc) {
  return gemm<float>(handle, m, n, k, alpha, {a, lda, op_a != 0}, {b, ldb, op_b != 0}, beta,
                     {c, ldc, false});
}

}  // extern "C"
