// OpenBLAS, loaded when a kernel first needs it, so that small fits never pay for it.
#pragma once

#include <cblas.h>

#include <cstdint>

namespace spoor {

// Returns a routine's address, or fails with SPOOR_NO_BLAS. The Java binding answers that status by
// loading OpenBLAS and calling again, so look routines up when binding, before any other effect.
void* find_blas_routine(const char* name);

// A row-major matrix in a product, which may be used transposed.
template <class T>
struct Factor {
  const T* data;
  std::int64_t stride;
  bool is_transposed = false;
};

// Matrix products of doubles or floats. A large one is split, so that it can be interrupted.
template <class T>
class Gemm {
 public:
  // Loads OpenBLAS, if it is wanted.
  explicit Gemm(bool is_wanted = false);

  bool is_loaded() const { return routine_ != nullptr; }

  // Sets `out` to the rows x columns product a b, whose inner size is `depth`, or adds that to it.
  void multiply(std::int64_t rows, std::int64_t columns, std::int64_t depth, Factor<T> a,
                Factor<T> b, bool adds, T* out, std::int64_t out_stride) const;

 private:
  using Routine = void(CBLAS_ORDER, CBLAS_TRANSPOSE, CBLAS_TRANSPOSE, blasint, blasint, blasint, T,
                       const T*, blasint, const T*, blasint, T, T*, blasint);

  Routine* routine_ = nullptr;
};

// The most multiply-adds in one call of OpenBLAS: a few tenths of a second on a slow processor.
constexpr std::int64_t kMostBlasWork = std::int64_t{1} << 31;

}  // namespace spoor

// A pointer to any routine that cblas.h or f77blas.h (LAPACK) declares, as in
//   decltype(&cblas_dgemv) gemv_ = SPOOR_BLAS(cblas_dgemv);
#define SPOOR_BLAS(routine) \
  reinterpret_cast<decltype(&(routine))>(::spoor::find_blas_routine(#routine))
