// The three matrix steps of the model: fixed-size panels for small matrices, OpenBLAS for large.
#pragma once

#include <algorithm>
#include <cstddef>

#include "core/blas.hpp"
#include "core/buffer.hpp"
#include "dlm/panel_steps.hpp"

namespace spoor::dlm::SPOOR_TARGET {

class Algebra {
 public:
  // OpenBLAS takes over when a product's inner size or a triangle has this many rows. With AVX2,
  // the panels are 1.7 times as fast at 96 coefficients, 1.2 at 192 and 0.9 at 256.
  static constexpr Index kLarge = 224;

  explicit Algebra(Index largest) {
    if (largest >= kLarge) {
      gemm_ = SPOOR_BLAS(cblas_dgemm);
      trsm_ = SPOOR_BLAS(cblas_dtrsm);
      factor_ = reinterpret_cast<Factor*>(find_blas_routine("dtplqt_"));
      apply_ = reinterpret_cast<Apply*>(find_blas_routine("dtpmlqt_"));
    }
  }

  // Makes room to eliminate in rows this wide.
  void reserve(Index width) { work_.reserve(factor_ != nullptr ? 2 * kBlock * width : width + 1); }

  // out = a b.
  void multiply(PaddedRows out, Weights a, PaddedRows b, ProductShape shape, Index width) const {
    product<false>(out, a, b, shape, width);
  }

  // out += a b.
  void add_product(PaddedRows out, Weights a, PaddedRows b, ProductShape shape, Index width) const {
    product<true>(out, a, b, shape, width);
  }

  // Replaces b by the solution of lower x = b.
  __attribute__((noinline)) void solve(Weights lower, Index size, PaddedRows b, Index width) const {
    if (size >= kLarge) {
      const bool is_plain = lower.across == 1;
      trsm_(CblasRowMajor, CblasLeft, is_plain ? CblasLower : CblasUpper, orientation(lower),
            CblasNonUnit, narrow(size), narrow(width), 1, lower.data, leading(lower), b.data,
            narrow(b.stride));
      return;
    }
    Panels::solve(lower, size, b, width);
  }

  // Reflects a block's first `size` columns into `top`, an upper triangle with no negative diagonal
  // and perhaps further columns, so that top'top + block'block stays as it was. Those columns of
  // the block are then zero in effect, but hold other values.
  __attribute__((noinline)) void eliminate(PaddedRows top, Index size, PaddedRows block, Index rows,
                                           Index width) {
    if (rows == 0) {
      return;
    }
    if (size >= kLarge) {
      eliminate_large(top, narrow(size), block, narrow(rows), narrow(width));
      return;
    }
    panels().eliminate(top, size, block, rows, width);
  }

  Panels panels() { return Panels(work_.data()); }

 private:
  static constexpr int kBlock = 16;

  using Size = const int*;
  using Factor = void(Size, Size, Size, Size, double*, Size, double*, Size, double*, Size, double*,
                      int*);
  using Apply = void(const char*, const char*, Size, Size, Size, Size, Size, const double*, Size,
                     const double*, Size, double*, Size, double*, Size, double*, int*, std::size_t,
                     std::size_t);

  template <bool kAdds>
  __attribute__((noinline)) void product(PaddedRows out, Weights a, PaddedRows b,
                                         ProductShape shape, Index width) const {
    if (shape.inner >= kLarge && shape.rows > 0) {
      gemm_(CblasRowMajor, orientation(a), CblasNoTrans, narrow(shape.rows), narrow(width),
            narrow(shape.inner), 1, a.data, leading(a), b.data, narrow(b.stride), kAdds ? 1 : 0,
            out.data, narrow(out.stride));
      return;
    }
    Panels::product<kAdds>(out, a, b, shape, width);
  }

  // LAPACK reads rows as columns, so this is its LQ factorisation of a triangle and a rectangle.
  void eliminate_large(PaddedRows top, int size, PaddedRows block, int rows, int width) {
    const int none = 0;
    const int blocking = kBlock;
    const int top_stride = narrow(top.stride);
    const int block_stride = narrow(block.stride);
    const int rest = width - size;
    double* factors = work_.data();
    double* scratch = factors + Index{kBlock} * size;
    int info = 0;
    factor_(&size, &rows, &none, &blocking, top.data, &top_stride, block.data, &block_stride,
            factors, &blocking, scratch, &info);
    if (rest > 0) {
      apply_("R", "T", &rest, &rows, &size, &none, &blocking, block.data, &block_stride, factors,
             &blocking, top.data + size, &top_stride, block.data + size, &block_stride, scratch,
             &info, 1, 1);
    }
    for (Index i = 0; i < size; ++i) {
      // Subtracting from zero makes no negative zeros, whose sign LAPACK would heed.
      if (top[i][i] < 0) {
        map_rows(top.below(i), top.below(i), 1, width, [](Real x, Index) { return 0.0 - x; });
      }
    }
  }

  static int narrow(Index size) { return static_cast<int>(size); }
  static int leading(Weights a) { return narrow(std::max(a.down, a.across)); }
  static CBLAS_TRANSPOSE orientation(Weights a) {
    return a.across == 1 ? CblasNoTrans : CblasTrans;
  }

  Buffer<double> work_;
  decltype(&cblas_dgemm) gemm_ = nullptr;
  decltype(&cblas_dtrsm) trsm_ = nullptr;
  Factor* factor_ = nullptr;
  Apply* apply_ = nullptr;
};

// The sizes of a pass, and its matrix steps. For kP coefficients and few series they are constants,
// and the steps unroll into the pass; a kP of 0 takes any.
template <int kP>
struct Sizes {
  static constexpr Index p = kP;
  // p, and p plus the series, padded.
  static constexpr Index half = padded<Real>(kP);
  static constexpr Index width = padded<Real>(kP + 1);
  Panels algebra;
};

template <>
struct Sizes<0> {
  Index p;
  Index half;
  Index width;
  Algebra& algebra;
};

template <int kP = 4, class Pass>
SPOOR_INLINE auto with_sizes(Index p, Index width, Algebra& algebra, Pass pass) {
  if constexpr (kP == 0) {
    return pass(Sizes<0>{p, padded<Real>(p), width, algebra});
  } else {
    return p == kP && width == Sizes<kP>::width ? pass(Sizes<kP>{algebra.panels()})
                                                : with_sizes<kP - 1>(p, width, algebra, pass);
  }
}

}  // namespace spoor::dlm::SPOOR_TARGET
