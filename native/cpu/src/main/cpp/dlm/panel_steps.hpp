// The steps of Algebra without OpenBLAS, to be inlined where their sizes are constants.
#pragma once

#include "core/panel_loop.hpp"
#include "dlm/rows.hpp"
#include "math/dlm/reflection.hpp"

namespace spoor::dlm::SPOOR_TARGET {

class Panels {
 public:
  // `work` has room for a row and one more value.
  explicit Panels(double* work) : work_(work) {}

  template <bool kAdds>
  static SPOOR_INLINE void product(PaddedRows out, Weights a, PaddedRows b, ProductShape shape,
                                   Index width) {
    for_each_panel<kPanel>(0, width, [&](Index first, auto n) SPOOR_BODY {
      multiply_panel<Real, n.value, kAdds>(out.from(first), a, b.from(first), shape);
    });
  }

  static SPOOR_INLINE void multiply(PaddedRows out, Weights a, PaddedRows b, ProductShape shape,
                                    Index width) {
    product<false>(out, a, b, shape, width);
  }

  static SPOOR_INLINE void add_product(PaddedRows out, Weights a, PaddedRows b, ProductShape shape,
                                       Index width) {
    product<true>(out, a, b, shape, width);
  }

  static SPOOR_INLINE void solve(Weights lower, Index size, PaddedRows b, Index width) {
    for_each_panel<kPanel>(0, width, [&](Index first, auto n) SPOOR_BODY {
      solve_panel<Real, n.value>(lower, size, b.from(first));
    });
  }

  SPOOR_INLINE void eliminate(PaddedRows top, Index size, PaddedRows block, Index rows,
                              Index width) const {
    if (rows == 0) {
      return;
    }
    double* products = work_;
    for_each_panel<kPanel>(0, width, [&](Index first, auto n) SPOOR_BODY {
      multiply_panel<Real, n.value, false>({products + first, 0}, transposed(block),
                                           block.from(first), {1, rows});
    });
    for (Index k = 0; k < size; ++k) {
      double* row = top[k];
      const Reflection reflection(row[k], products[k]);
      const double next = reflection.loss(row[k + 1], reflection.row(row[k + 1], products[k + 1]));
      for_each_panel<kPanel>(k / kVector * kVector, width, [&](Index first, auto n) SPOOR_BODY {
        reflect_panel<Real, n.value>(row, block, rows, k, first, reflection, next, products);
      });
    }
  }

 private:
  static constexpr int kPanel = 6;

  double* work_;
};

}  // namespace spoor::dlm::SPOOR_TARGET
