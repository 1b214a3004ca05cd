// The three matrix steps of the model: fixed-size panels for small matrices, OpenBLAS for large.
// A width is a number of columns, and always a whole number of vectors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "core/blas.hpp"
#include "core/buffer.hpp"
#include "math/dlm/reflection.hpp"

namespace spoor::dlm::SPOOR_TARGET {

constexpr Index kVector = kLanes<Real>;

// Owns matrices of one shape, which start as zeros.
class Matrices {
 public:
  Matrices() = default;
  Matrices(Index count, Index rows, Index width) { reshape(count, rows, width); }

  // Leaves the contents undefined.
  void reshape(Index count, Index rows, Index width) {
    // A reflection of a row's last column reads one value further.
    values_.reserve(count * rows * width + 1);
    each_ = count > 1 ? rows * width : 0;
    width_ = width;
  }

  // A single matrix serves for every index.
  PaddedRows at(Index index = 0) { return {values_.data() + index * each_, width_}; }

 private:
  Buffer<double> values_;
  Index each_ = 0;
  Index width_ = 0;
};

// Writes function(vector, its column) for each vector of some rows.
template <class Function>
SPOOR_INLINE void map_rows(PaddedRows out, PaddedRows in, Index rows, Index width,
                           Function function) {
  for (Index j = 0; j < width; j += kVector) {
    for (Index i = 0; i < rows; ++i) {
      store(out[i] + j, function(load<Real>(in[i] + j), j));
    }
  }
}

SPOOR_INLINE void copy_rows(PaddedRows out, PaddedRows in, Index rows, Index width) {
  map_rows(out, in, rows, width, [](Real x, Index) { return x; });
}

SPOOR_INLINE void clear_rows(PaddedRows out, Index rows, Index width) {
  map_rows(out, out, rows, width, [](Real, Index) { return Real{}; });
}

SPOOR_INLINE void set_identity(PaddedRows out, Index rows, Index width) {
  for (Index j = 0; j < width; j += kVector) {
    Real diagonal = lane_numbers<Real>() + static_cast<double>(j);
    for (Index i = 0; i < rows; ++i, diagonal -= 1) {
      store(out[i] + j, diagonal == 0 ? splat<Real>(1) : Real{});
    }
  }
}

// Copies the first columns of some rows to unpadded rows, `stride` apart.
SPOOR_INLINE void unpad(double* out, Index stride, PaddedRows in, Index rows, Index columns) {
  for (Index j = 0; j < columns; j += kVector) {
    for (Index i = 0; i < rows; ++i) {
      store_first(out + i * stride + j, load<Real>(in[i] + j), columns - j);
    }
  }
}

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
  void solve(Weights lower, Index size, PaddedRows b, Index width) const {
    if (size >= kLarge) {
      const bool is_plain = lower.across == 1;
      trsm_(CblasRowMajor, CblasLeft, is_plain ? CblasLower : CblasUpper, orientation(lower),
            CblasNonUnit, narrow(size), narrow(width), 1, lower.data, leading(lower), b.data,
            narrow(b.stride));
      return;
    }
    for_each_panel(0, width, [&](Index first, auto n) {
      solve_panel<Real, n.value>(lower, size, b.from(first));
    });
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
    double* products = work_.data();
    for_each_panel(0, width, [&](Index first, auto n) {
      multiply_panel<Real, n.value, false>({products + first, 0}, transposed(block),
                                           block.from(first), {1, rows});
    });
    for (Index k = 0; k < size; ++k) {
      double* row = top[k];
      const Reflection reflection(row[k], products[k]);
      const double next = reflection.loss(row[k + 1], reflection.row(row[k + 1], products[k + 1]));
      for_each_panel(k / kVector * kVector, width, [&](Index first, auto n) {
        reflect_panel<Real, n.value>(row, block, rows, k, first, reflection, next, products);
      });
    }
  }

 private:
  static constexpr int kPanel = 6;
  static constexpr int kBlock = 16;

  using Size = const int*;
  using Factor = void(Size, Size, Size, Size, double*, Size, double*, Size, double*, Size, double*,
                      int*);
  using Apply = void(const char*, const char*, Size, Size, Size, Size, Size, const double*, Size,
                     const double*, Size, double*, Size, double*, Size, double*, int*, std::size_t,
                     std::size_t);

  // From right to left, as a reflection reads its own column until the end.
  template <class Work>
  static SPOOR_INLINE void for_each_panel(Index first, Index end, Work work) {
    for (; end - first > kPanel * kVector; end -= kPanel * kVector) {
      work(end - kPanel * kVector, std::integral_constant<int, kPanel>());
    }
    switch ((end - first) / kVector) {
      case 1:
        return work(first, std::integral_constant<int, 1>());
      case 2:
        return work(first, std::integral_constant<int, 2>());
      case 3:
        return work(first, std::integral_constant<int, 3>());
      case 4:
        return work(first, std::integral_constant<int, 4>());
      case 5:
        return work(first, std::integral_constant<int, 5>());
      default:
        return work(first, std::integral_constant<int, kPanel>());
    }
  }

  template <bool kAdds>
  __attribute__((noinline)) void product(PaddedRows out, Weights a, PaddedRows b,
                                         ProductShape shape, Index width) const {
    if (shape.inner >= kLarge && shape.rows > 0) {
      gemm_(CblasRowMajor, orientation(a), CblasNoTrans, narrow(shape.rows), narrow(width),
            narrow(shape.inner), 1, a.data, leading(a), b.data, narrow(b.stride), kAdds ? 1 : 0,
            out.data, narrow(out.stride));
      return;
    }
    for_each_panel(0, width, [&](Index first, auto n) {
      multiply_panel<Real, n.value, kAdds>(out.from(first), a, b.from(first), shape);
    });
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

}  // namespace spoor::dlm::SPOOR_TARGET
