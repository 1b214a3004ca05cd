// The steps of Algebra without OpenBLAS, to be inlined where their sizes are constants.
#pragma once

#include <type_traits>

#include "dlm/rows.hpp"
#include "math/dlm/reflection.hpp"

namespace spoor::dlm::SPOOR_TARGET {

#define SPOOR_PANEL_BODY __attribute__((always_inline))

class Panels {
 public:
  // `work` has room for a row and one more value.
  explicit Panels(double* work) : work_(work) {}

  template <bool kAdds>
  static SPOOR_INLINE void product(PaddedRows out, Weights a, PaddedRows b, ProductShape shape,
                                   Index width) {
    for_each_panel(0, width, [&](Index first, auto n) SPOOR_PANEL_BODY {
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
    for_each_panel(0, width, [&](Index first, auto n) SPOOR_PANEL_BODY {
      solve_panel<Real, n.value>(lower, size, b.from(first));
    });
  }

  SPOOR_INLINE void eliminate(PaddedRows top, Index size, PaddedRows block, Index rows,
                              Index width) const {
    if (rows == 0) {
      return;
    }
    double* products = work_;
    for_each_panel(0, width, [&](Index first, auto n) SPOOR_PANEL_BODY {
      multiply_panel<Real, n.value, false>({products + first, 0}, transposed(block),
                                           block.from(first), {1, rows});
    });
    for (Index k = 0; k < size; ++k) {
      double* row = top[k];
      const Reflection reflection(row[k], products[k]);
      const double next = reflection.loss(row[k + 1], reflection.row(row[k + 1], products[k + 1]));
      for_each_panel(k / kVector * kVector, width, [&](Index first, auto n) SPOOR_PANEL_BODY {
        reflect_panel<Real, n.value>(row, block, rows, k, first, reflection, next, products);
      });
    }
  }

 private:
  static constexpr int kPanel = 6;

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

  double* work_;
};

}  // namespace spoor::dlm::SPOOR_TARGET
