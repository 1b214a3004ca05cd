// OpenBLAS, loaded when a kernel first needs it, so that small fits never pay for it.
#pragma once

#include <cblas.h>

namespace spoor {

// Returns a routine's address, or fails with SPOOR_NO_BLAS. The Java binding answers that status by
// loading OpenBLAS and calling again, so look routines up when binding, before any other effect.
void* find_blas_routine(const char* name);

}  // namespace spoor

// A pointer to any routine that cblas.h or f77blas.h (LAPACK) declares, as in
//   decltype(&cblas_dgemm) gemm_ = SPOOR_BLAS(cblas_dgemm);
#define SPOOR_BLAS(routine) \
  reinterpret_cast<decltype(&(routine))>(::spoor::find_blas_routine(#routine))
