// The three matrix steps of the model: fixed-size panels for small matrices, OpenBLAS for large.
#pragma once

#include <algorithm>
#include <cstddef>

#include "core/blas.hpp"
#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "dlm/panel_steps.hpp"

namespace spoor::dlm::SPOOR_TARGET {

class Algebra {
 public:
  // OpenBLAS takes over when a product's inner size or a triangle has this many rows. With AVX2,
  // the panels are 1.7 times as fast at 96 coefficients, 1.2 at 192 and 0.9 at 256.
  static constexpr Index kLarge = 224;

  explicit Algebra(Index largest) : gemm_(largest >= kLarge) {
    if (largest >= kLarge) {
      trsm_ = SPOOR_BLAS(cblas_dtrsm);
      factorise_ = reinterpret_cast<Factorise*>(find_blas_routine("dtplqt_"));
      apply_ = reinterpret_cast<Apply*>(find_blas_routine("dtpmlqt_"));
    }
  }

  // Makes room to eliminate in rows this wide.
  void reserve(Index width) {
    work_.reserve(factorise_ != nullptr ? 2 * kBlock * width : width + 1);
  }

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
      // The columns are independent, so a large solve is split between them.
      const Index most = std::max(kMostBlasWork / (size * size), kVector);
      for (Index first = 0; first < width; first += most) {
        const Index columns = std::min(most, width - first);
        count_work(size * size * columns / 2);
        trsm_(CblasRowMajor, CblasLeft, is_plain ? CblasLower : CblasUpper, orientation(lower),
              CblasNonUnit, narrow(size), narrow(columns), 1, lower.data, leading(lower),
              b.data + first, narrow(b.stride));
      }
      return;
    }
    count_if_large(size * size * width);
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
    count_if_large(2 * size * rows * width);
    panels().eliminate(top, size, block, rows, width);
  }

  Panels panels() { return Panels(work_.data()); }

 private:
  static constexpr int kBlock = 16;

  using Size = const int*;
  using Factorise = void(Size, Size, Size, Size, double*, Size, double*, Size, double*, Size,
                         double*, int*);
  using Apply = void(const char*, const char*, Size, Size, Size, Size, Size, const double*, Size,
                     const double*, Size, double*, Size, double*, Size, double*, int*, std::size_t,
                     std::size_t);

  template <bool kAdds>
  __attribute__((noinline)) void product(PaddedRows out, Weights a, PaddedRows b,
                                         ProductShape shape, Index width) const {
    if (shape.inner >= kLarge && shape.rows > 0) {
      gemm_.multiply(shape.rows, width, shape.inner, {a.data, leading(a), a.across != 1},
                     {b.data, b.stride}, kAdds, out.data, out.stride);
      return;
    }
    count_if_large(shape.rows * shape.inner * width);
    Panels::product<kAdds>(out, a, b, shape, width);
  }

  // LAPACK reads rows as columns, so this is its LQ factorisation of a triangle and a rectangle.
  // It is given one block of columns at a time, so that it can be interrupted.
  void eliminate_large(PaddedRows top, int size, PaddedRows block, int rows, int width) {
    const int none = 0;
    const int top_stride = narrow(top.stride);
    const int block_stride = narrow(block.stride);
    double* factors = work_.data();
    double* scratch = factors + Index{kBlock} * size;
    int info = 0;
    for (int first = 0; first < size; first += kBlock) {
      const int columns = std::min(kBlock, size - first);
      const int rest = width - first - columns;
      count_work(Index{2} * columns * rows * (width - first));
      double* corner = top[first] + first;
      double* reflectors = block.data + first;
      factorise_(&columns, &rows, &none, &columns, corner, &top_stride, reflectors, &block_stride,
                 factors, &columns, scratch, &info);
      if (rest > 0) {
        apply_("R", "T", &rest, &rows, &columns, &none, &columns, reflectors, &block_stride,
               factors, &columns, corner + columns, &top_stride, reflectors + columns,
               &block_stride, scratch, &info, 1, 1);
      }
    }
    for (Index i = 0; i < size; ++i) {
      // Subtracting from zero makes no negative zeros, whose sign LAPACK would heed.
      if (top[i][i] < 0) {
        map_rows(top.below(i), top.below(i), 1, width, [](Real x, Index) { return 0.0 - x; });
      }
    }
  }

  // The passes count their steps, which covers small matrices.
  static void count_if_large(Index work) { count_turn(0, work); }

  static int narrow(Index size) { return static_cast<int>(size); }
  static int leading(Weights a) { return narrow(std::max(a.down, a.across)); }
  static CBLAS_TRANSPOSE orientation(Weights a) {
    return a.across == 1 ? CblasNoTrans : CblasTrans;
  }

  Buffer<double> work_;
  Gemm<double> gemm_;
  decltype(&cblas_dtrsm) trsm_ = nullptr;
  Factorise* factorise_ = nullptr;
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

  // A step is too short to count itself, so a pass is counted as a whole.
  static void count_pass(Index work) { count_turn(0, work); }
  static void count_step(Index /*step*/, Index /*work*/) {}
};

template <>
struct Sizes<0> {
  Index p;
  Index half;
  Index width;
  Algebra& algebra;

  static void count_pass(Index /*work*/) {}
  static void count_step(Index step, Index work) { count_turn(step, work); }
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
