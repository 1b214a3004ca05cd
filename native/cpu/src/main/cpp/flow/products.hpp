// Matrix products held in registers. At a flow's sizes a BLAS spends as long packing its operands
// as multiplying them, so here they stay packed, in two shapes with strides fixed at compile time:
//   a tile   [feature][kTile]   has kTile rows of the batch in lanes;
//   a panel  [anything][kPanel] has kPanel hidden units in lanes.
#pragma once

#include <utility>

#include "math/lanes.hpp"

#define SPOOR_UNROLL_FULLY _Pragma("GCC unroll 16")

namespace spoor::flow::SPOOR_TARGET {

constexpr int kWidth = kLanes<Single>;
constexpr int kTile = 32;
constexpr int kPanel = 2 * kWidth;
// The hidden units of one panel for one tile.
constexpr int kPatch = kTile * kPanel;
// Rows of a block of sums: half the processor's vector registers.
constexpr int kBlock = kWidth == 16 ? 8 : 4;
// Rows of a block that need not divide a tile.
constexpr int kTallBlock = kWidth == 8 ? 6 : kBlock;

// kRows rows of a panel.
template <int kRows>
struct Sums {
  Single low[kRows];
  Single high[kRows];

  SPOOR_INLINE void clear() {
    SPOOR_UNROLL_FULLY
    for (int row = 0; row < kRows; ++row) {
      low[row] = high[row] = Single{};
    }
  }

  SPOOR_INLINE void start(const float* from, Index stride) {
    SPOOR_UNROLL_FULLY
    for (int row = 0; row < kRows; ++row) {
      low[row] = load<Single>(from + row * stride);
      high[row] = load<Single>(from + row * stride + kWidth);
    }
  }

  // Adds the sum over k < depth of tile[row kByRow + k kByDepth] times row k of the panel.
  template <int kByRow, int kByDepth>
  SPOOR_INLINE void add(const float* tile, const float* panel, Index depth) {
#pragma GCC unroll 4
    for (Index k = 0; k < depth; ++k, tile += kByDepth, panel += kPanel) {
      const Single first = load<Single>(panel);
      const Single second = load<Single>(panel + kWidth);
      SPOOR_UNROLL_FULLY
      for (int row = 0; row < kRows; ++row) {
        low[row] += tile[row * kByRow] * first;
        high[row] += tile[row * kByRow] * second;
      }
    }
  }

  // Stores finish(sum, its place in the panel).
  template <class Finish>
  SPOOR_INLINE void put(float* to, Finish finish) const {
    SPOOR_UNROLL_FULLY
    for (int row = 0; row < kRows; ++row) {
      store(to + row * kPanel, finish(low[row], row * kPanel));
      store(to + row * kPanel + kWidth, finish(high[row], row * kPanel + kWidth));
    }
  }
};

// Sets or, if `more`, adds to a panel of `features` rows the product of a tile and the first
// `rows` rows of a patch. Returns the results' squares, summed by lane.
template <int kRows = kTallBlock>
inline Single outer_products(const float* tile, Index features, const float* patch, int rows,
                             bool more, float* panel) {
  Single squares[2] = {};
  for (; features >= kRows; features -= kRows, tile += kRows * kTile, panel += kRows * kPanel) {
    Sums<kRows> sums;
    if (more) {
      sums.start(panel, kPanel);
    } else {
      sums.clear();
    }
    sums.template add<kTile, 1>(tile, patch, rows);
    sums.put(panel, [&squares](Single sum, int at) {
      squares[at / kWidth % 2] += sum * sum;
      return sum;
    });
  }
  if constexpr (kRows > 1) {
    if (features > 0) {
      squares[0] += outer_products<kRows - 1>(tile, features, patch, rows, more, panel);
    }
  }
  return squares[0] + squares[1];
}

// The sums of neighbouring lanes of a, then of b.
template <std::size_t... kLane>
SPOOR_INLINE Single pair_sums(Single a, Single b, std::index_sequence<kLane...> /*lanes*/) {
#ifdef __clang__
  return __builtin_shufflevector(a, b, (2 * kLane)...) +
         __builtin_shufflevector(a, b, (2 * kLane + 1)...);
#else
  return __builtin_shuffle(a, b, BitsOf<Single>{(2 * kLane)...}) +
         __builtin_shuffle(a, b, BitsOf<Single>{(2 * kLane + 1)...});
#endif
}

template <int kCount>
SPOOR_INLINE Single sums_of_each(const Single* vectors) {
  if constexpr (kCount == 1) {
    return *vectors;
  } else {
    return pair_sums(sums_of_each<kCount / 2>(vectors),
                     sums_of_each<kCount / 2>(vectors + kCount / 2),
                     std::make_index_sequence<kWidth>());
  }
}

// The inner products of one row of weights, whose panels lie `stride` apart, with kWidth rows of
// consecutive patches.
SPOOR_INLINE Single inner_products(const float* patches, const float* weights, Index stride,
                                   Index panels) {
  Single sums[kWidth];
  SPOOR_UNROLL_FULLY
  for (Single& sum : sums) {
    sum = Single{};
  }
  for (Index panel = 0; panel < panels; ++panel, patches += kPatch, weights += stride) {
    SPOOR_UNROLL_FULLY
    for (int half = 0; half < kPanel; half += kWidth) {
      const Single weight = load<Single>(weights + half);
      SPOOR_UNROLL_FULLY
      for (int row = 0; row < kWidth; ++row) {
        sums[row] += weight * load<Single>(patches + row * kPanel + half);
      }
    }
  }
  return sums_of_each<kWidth>(sums);
}

}  // namespace spoor::flow::SPOOR_TARGET
