// Gives the tests each build's versions of the functions in math/.
#pragma once

#include <cstdint>

#include "core/isa.hpp"

namespace spoor::probe {

enum class Function { kExp, kExpm1, kLog, kLog1p, kQuickExp };

// Each works in place, in lanes or one value at a time.
SPOOR_IN_EACH_BUILD(void apply(Function function, bool in_lanes, double* values, int count);)
SPOOR_IN_EACH_BUILD(void apply_single(Function function, float* values, int count);)

// Writes the two halves of the block for one counter, from the last lane.
SPOOR_IN_EACH_BUILD(void philox_block(uint64_t seed, uint64_t index, uint64_t stream,
                                      uint64_t* out);)

}  // namespace spoor::probe
