// How long work gives way. Kernels count their work as they go, and every so often the count asks
// the thread's interrupt check (see spoor/core.h) whether to go on.
//
// Counting may throw SPOOR_INTERRUPTED. The Java binding may then make the same call again, so
// count only where the handle stays fit for that, and never while changing its lasting state.
#pragma once

#include <cstdint>

namespace spoor {

// Counts work that is about to be done, in multiply-adds or values touched. A factor of ten either
// way does no harm. It costs a few nanoseconds.
void count_work(std::int64_t work);

// The same for one turn of a loop, at almost no cost: short turns are counted many at a time. A
// loop of few short turns is thus never counted, so the loop around it must count too.
inline __attribute__((always_inline)) void count_turn(std::int64_t turn, std::int64_t work) {
  const std::int64_t mask = work >= 4096 ? 0 : work >= 64 ? 63 : 4095;
  if (__builtin_expect((turn & mask) == mask, 0)) {
    count_work((mask + 1) * work);
  }
}

// Covers an array with calls of pass(first, size). Pieces are whole vectors, but for the last.
template <class Pass>
inline __attribute__((always_inline)) void in_counted_pieces(std::int64_t size, Pass pass) {
  constexpr std::int64_t kPiece = 1 << 16;
  for (std::int64_t first = 0; first < size; first += kPiece) {
    if (first > 0) {
      count_work(kPiece);
    }
    pass(first, size - first < kPiece ? size - first : kPiece);
  }
}

}  // namespace spoor
