// What the headers of this folder need from their compiler.
//
// They are compiled once for each instruction set and once for the GPU, so they use no standard
// header but through this one, allocate nothing and throw nothing. SPOOR_TARGET names the build
// (baseline, avx2, avx512 or gpu), and everything they define lies in a namespace of that name,
// which keeps the builds' symbols apart.
#pragma once

#ifdef __CUDACC_RTC__
#define SPOOR_INLINE __device__ __forceinline__
#define SPOOR_FUNCTION __device__ inline
#else
#include <math.h>
#include <string.h>
#define SPOOR_INLINE inline __attribute__((always_inline))
#define SPOOR_FUNCTION inline
// Makes a lambda a part of the loop that calls it.
#define SPOOR_BODY __attribute__((always_inline))
#endif

#if defined(__CUDACC_RTC__) || defined(__clang__)
#define SPOOR_UNROLL
#define SPOOR_UNROLL_WIDE
#else
// Put before a loop of a few turns, fixed at compile time, whose arrays belong in registers.
#define SPOOR_UNROLL _Pragma("GCC unroll 4")
#define SPOOR_UNROLL_WIDE _Pragma("GCC unroll 8")
#endif

namespace spoor {
inline namespace SPOOR_TARGET {

using Word32 = unsigned int;
using Word64 = unsigned long long;
using Index = long long;

#ifdef __CUDACC_RTC__
constexpr double kInfinity = __builtin_bit_cast(double, 0x7FFULL << 52);
#else
constexpr double kInfinity = HUGE_VAL;
#endif
constexpr double kPi = 3.141592653589793;
constexpr double kLogTwo = 0.6931471805599453;
constexpr double kLogTwoPi = 1.8378770664093453;

template <class To, class From>
SPOOR_INLINE To bit_cast(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  memcpy(&to, &from, sizeof(To));
  return to;
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
