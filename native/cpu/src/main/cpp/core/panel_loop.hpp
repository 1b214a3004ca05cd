// Cuts rows into panels whose widths are constants, for *.isa.cpp files.
#pragma once

#include <type_traits>

#include "math/panels.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {

// Calls work(first, n), where n.value is the number of vectors: from 1 to kMost.
template <int kMost, class Work>
SPOOR_INLINE void with_panel(Index first, Index vectors, Work work) {
  if constexpr (kMost > 1) {
    if (vectors < kMost) {
      return with_panel<kMost - 1>(first, vectors, work);
    }
  }
  work(first, std::integral_constant<int, kMost>());
}

// Covers the columns from `first` to `end`, which are one or more whole vectors. It goes from right
// to left, as a reflection reads its own column until the end.
template <int kMost, class Work>
SPOOR_INLINE void for_each_panel(Index first, Index end, Work work) {
  constexpr Index kWidest = Index{kMost} * kLanes<Real>;
  for (; end - first > kWidest; end -= kWidest) {
    work(end - kWidest, std::integral_constant<int, kMost>());
  }
  with_panel<kMost>(first, (end - first) / kLanes<Real>, work);
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
