// The exponential of any finite matrix, by scaling and squaring.
//
// The Taylor polynomial of degree 18 takes five products (Bader, Blanes and Casas, 2019):
// T = B1 + (B2 + N) N, where N = B0 B4 + B3 and each B combines I, A, A^2, A^3 and A^6.
#pragma once

#include "math/linalg/squares.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace squares {

constexpr int kNinth = 5;
constexpr int kExponentialMatrices = 6;

// Given the norms of A, A^2, A^3 and A^6, halves A until a bound on the next six terms of the
// series falls below round-off, relative to A.
SPOOR_INLINE int halvings(double n1, double n2, double n3, double n6) {
  constexpr double kTolerance = 0x1p-53 * 1.21645100408832e17;  // Round-off times 19 factorial.
  for (int count = 0;; ++count) {
    const double last = (n2 * n2 + (n2 * n3 + n6 * (1.0 / 24)) * (1.0 / 23)) * (1.0 / 22);
    const double next = n1 + (n2 + (n3 + last) * (1.0 / 21)) * (1.0 / 20);
    if (!(n6 * n6 * n6 * next > kTolerance * n1)) {
      return count;
    }
    n1 /= 2;
    n2 /= 4;
    n3 /= 8;
    n6 /= 64;
  }
}

// Replaces A, A^2, A^3 and A^6, in matrices 0 to 3, by B0 to B4 of h A, less their multiples of I.
template <class Space>
SPOOR_INLINE void combine_powers(const Space& space, double h) {
  const double cube = h * h * h;
  for (int k = 0; k < space.size() * space.width(); ++k) {
    const auto a1 = space.chunk(0, k) * h;
    const auto a2 = space.chunk(1, k) * (h * h);
    const auto a3 = space.chunk(2, k) * cube;
    const auto a6 = space.chunk(3, k) * (cube * cube);
    space.chunk(0, k) =
        -0.10036558103014462 * a1 - 0.00802924648241157 * a2 - 0.00089213849804573 * a3;
    space.chunk(1, k) = 0.3978497494996451 * a1 + 1.3678377846041172 * a2 +
                        0.49828962252538267 * a3 - 0.0006378981945947233 * a6;
    space.chunk(2, k) = 1.680158138789062 * a1 + 0.05717798464788655 * a2 -
                        0.0069821012248805206 * a3 + 3.349750170860705e-5 * a6;
    space.chunk(3, k) = -0.06764045190713819 * a1 + 0.06759613017704597 * a2 +
                        0.029555257042931552 * a3 - 1.391802575160607e-5 * a6;
    space.chunk(4, k) =
        -0.09233646193671186 * a2 - 0.016936493900208172 * a3 - 1.400867981820361e-5 * a6;
  }
}

// Given B0 B4 in kNinth, leaves N there and B2 + N in matrix 2.
template <class Space>
SPOOR_INLINE void complete_factors(const Space& space) {
  for (int k = 0; k < space.size() * space.width(); ++k) {
    space.chunk(kNinth, k) += space.chunk(3, k);
    space.chunk(2, k) += space.chunk(kNinth, k);
  }
}

// Given their product in kPower, applies the weights of I in B2 and B3, which leaves T - I.
template <class Space>
SPOOR_INLINE void complete_polynomial(const Space& space) {
  constexpr double kUnit2 = -10.967639605296206;
  constexpr double kUnit3 = -0.09043168323908106;
  fill(space, kPower, [&](int k) {
    return space.chunk(kPower, k) + space.chunk(1, k) + kUnit3 * space.chunk(2, k) +
           (kUnit2 + kUnit3) * space.chunk(kNinth, k);
  });
}

template <class Space>
SPOOR_FUNCTION void exponential(const Space& space, const double* matrix, double* result) {
  read(space, matrix, 0);
  int halvings_for_range = 0;
  double size = norm(space, 0);
  // The sixth power must not overflow.
  for (; size > 0x1p110; halvings_for_range += 10) {
    fill(space, 0, [&](int k) { return space.chunk(0, k) * 0x1p-10; });
    size = norm(space, 0);
  }
  space.template multiply<false>(0, 0, 1);
  space.template multiply<false>(0, 1, 2);
  space.template multiply<false>(2, 2, 3);
  const int halvings_for_accuracy = halvings(size, norm(space, 1), norm(space, 2), norm(space, 3));
  combine_powers(space, bit_cast<double>(static_cast<Word64>(1023 - halvings_for_accuracy) << 52));

  space.template multiply<false>(0, 4, kNinth);
  complete_factors(space);
  space.template multiply<false>(2, kNinth, kPower);
  complete_polynomial(space);
  start_squaring(space);
  for (int turn = 0; turn < halvings_for_range + halvings_for_accuracy; ++turn) {
    square(space);
  }
  write(space, kPower, result);
}

}  // namespace squares
}  // namespace SPOOR_TARGET
}  // namespace spoor
