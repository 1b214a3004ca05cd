// Numbered square matrices in one piece of memory, and repeated squaring.
//
// The bodies of this folder are templates over a Space, which has
//   Number              the type of a chunk: one or more adjacent elements of a row;
//   size(), width()     the rows of a matrix, and the chunks of a row, whose spare lanes stay 0;
//   chunk(m, k)         chunk k of matrix m, counted through all its rows;
//   at(m, i, j)         one element;
//   multiply<T>(a, b, c)  c = a b, or with T, c = a' b.
#pragma once

#include "math/lanes.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace squares {

// Sets each chunk k of a matrix to value(k).
template <class Space, class Value>
SPOOR_INLINE void fill(const Space& space, int matrix, Value value) {
  for (int k = 0; k < space.size() * space.width(); ++k) {
    space.chunk(matrix, k) = value(k);
  }
}

// The largest sum of a column's absolute values; infinite if one is NaN.
template <class Space>
SPOOR_INLINE double norm(const Space& space, int matrix) {
  using V = typename Space::Number;
  V largest{};
  for (int part = 0; part < space.width(); ++part) {
    V sum{};
    for (int i = 0; i < space.size(); ++i) {
      sum += abs(space.chunk(matrix, i * space.width() + part));
    }
    largest = max(min(sum, splat<V>(kInfinity)), largest);
  }
  return largest_lane(largest);
}

template <class Space>
SPOOR_INLINE void read(const Space& space, const double* from, int matrix) {
  using V = typename Space::Number;
  for (int i = 0; i < space.size(); ++i) {
    for (int part = 0; part < space.width(); ++part) {
      const int j = part * kLanes<V>;
      space.chunk(matrix, i * space.width() + part) =
          load_first<V>(from + i * space.size() + j, space.size() - j);
    }
  }
}

template <class Space>
SPOOR_INLINE void write(const Space& space, int matrix, double* to) {
  using V = typename Space::Number;
  for (int i = 0; i < space.size(); ++i) {
    for (int part = 0; part < space.width(); ++part) {
      const int j = part * kLanes<V>;
      store_first<V>(to + i * space.size() + j, space.chunk(matrix, i * space.width() + part),
                     space.size() - j);
    }
  }
}

// The matrices that squaring uses. Only the first rows of the last two matter. Each diagonal
// element is also kept as its excess over 1, so that a slow rate is not rounded away by the scaling
// that a fast one needs.
constexpr int kPower = 0;
constexpr int kCross = 1;
constexpr int kDiagonal = 2;
constexpr int kExcess = 3;

// Adds the identity to kPower, which holds exp(A) - I.
template <class Space>
SPOOR_INLINE void start_squaring(const Space& space) {
  for (int i = 0; i < space.size(); ++i) {
    space.at(kExcess, 0, i) = space.at(kPower, i, i);
    space.at(kPower, i, i) += 1;
  }
}

// Returns a diagonal element of the square, and updates its excess. `cross` is the part that comes
// from off the diagonal.
SPOOR_INLINE double square_diagonal(double own, double cross, double& excess) {
  const double grown = excess * (2 + excess) + cross;
  const bool is_near_one = abs(grown) < 0.5;
  const double value = is_near_one ? 1 + grown : own * own + cross;
  excess = is_near_one ? grown : value - 1;
  return value;
}

template <class Space>
SPOOR_FUNCTION void square(const Space& space) {
  for (int i = 0; i < space.size(); ++i) {
    space.at(kDiagonal, 0, i) = space.at(kPower, i, i);
    space.at(kPower, i, i) = 0;
  }
  space.template multiply<false>(kPower, kPower, kCross);
  for (int i = 0; i < space.size(); ++i) {
    const double own = space.at(kDiagonal, 0, i);
    for (int part = 0; part < space.width(); ++part) {
      const int k = i * space.width() + part;
      space.chunk(kPower, k) =
          space.chunk(kCross, k) + (own + space.chunk(kDiagonal, part)) * space.chunk(kPower, k);
    }
    space.at(kPower, i, i) = square_diagonal(own, space.at(kCross, i, i), space.at(kExcess, 0, i));
  }
}

}  // namespace squares
}  // namespace SPOOR_TARGET
}  // namespace spoor
