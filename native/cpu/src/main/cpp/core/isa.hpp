// Run-time choice between the builds of a kernel.
//
// A file named *.isa.cpp is compiled once for each instruction set, with SPOOR_TARGET as its name.
// All that it defines lies in spoor::FAMILY::SPOOR_TARGET, and none of it may run before main.
#pragma once

#include "spoor/core.h"

namespace spoor {

// Returns the instruction set that a request stands for, or fails if it cannot run here.
spoor_isa resolve(spoor_isa requested);

template <class Function>
Function* choose(spoor_isa requested, Function* baseline, Function* avx2, Function* avx512) {
  const spoor_isa isa = resolve(requested);
  return isa == SPOOR_ISA_AVX512 ? avx512 : isa == SPOOR_ISA_AVX2 ? avx2 : baseline;
}

}  // namespace spoor

// In a family's namespace: declares the functions that each of its builds defines.
#define SPOOR_IN_EACH_BUILD(...) \
  namespace baseline {           \
  __VA_ARGS__                    \
  }                              \
  namespace avx2 {               \
  __VA_ARGS__                    \
  }                              \
  namespace avx512 {             \
  __VA_ARGS__                    \
  }

// One of those functions, from the build for an instruction set.
// NOLINTBEGIN(bugprone-macro-parentheses): a qualified name cannot take them.
#ifdef __x86_64__
#define SPOOR_DISPATCH(isa, family, function)                                                  \
  ::spoor::choose(isa, &::spoor::family::baseline::function, &::spoor::family::avx2::function, \
                  &::spoor::family::avx512::function)
#else
#define SPOOR_DISPATCH(isa, family, function) \
  (::spoor::resolve(isa), &::spoor::family::baseline::function)
#endif
// NOLINTEND(bugprone-macro-parentheses)
