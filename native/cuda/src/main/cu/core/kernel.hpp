// What every .cu file shares.
//
// Grids are one-dimensional, in blocks of kBlock threads. Kernels use no atomics and no warp
// intrinsics: every sum is taken in a fixed order, so a run gives the same bits each time. All
// threads of a block must reach each barrier.
#pragma once

#include "math/lanes.hpp"

// Defines an entry point. Its parameters are int, Index, Word64, float, double or pointers.
#ifndef SPOOR_KERNEL
#define SPOOR_KERNEL(name, ...) \
  extern "C" __global__ void __launch_bounds__(spoor::kBlock) name(__VA_ARGS__)
#endif

namespace spoor {
inline namespace SPOOR_TARGET {

constexpr int kBlock = 128;

// This thread's number in its block, its block's in the grid, and its own in the grid.
SPOOR_INLINE int block_thread() { return static_cast<int>(threadIdx.x); }
SPOOR_INLINE Index grid_block() { return blockIdx.x; }
SPOOR_INLINE Index grid_thread() { return grid_block() * kBlock + block_thread(); }

// One thread's array among many that are interleaved, so that neighbours read adjacent memory.
template <class T>
struct Strided {
  T* first;
  Index stride;

  SPOOR_INLINE T& operator[](Index index) const { return first[index * stride]; }
  SPOOR_INLINE Strided operator+(Index offset) const { return {first + offset * stride, stride}; }
};

// Combines one value from each thread of the block, and gives all of them the result. It is also
// a barrier.
template <class T, class Combine>
SPOOR_FUNCTION T block_reduce(T value, Combine combine) {
  constexpr int kGroups = 8;
  __shared__ T values[kBlock];
  __shared__ T groups[kGroups];
  const int thread = block_thread();
  values[thread] = value;
  __syncthreads();
  if (thread < kGroups) {
    for (int other = thread + kGroups; other < kBlock; other += kGroups) {
      value = combine(value, values[other]);
    }
    groups[thread] = value;
  }
  __syncthreads();
  // A later call writes `groups` only after its first barrier, when every thread has read them.
  T result = groups[0];
  for (int group = 1; group < kGroups; ++group) {
    result = combine(result, groups[group]);
  }
  return result;
}

template <class T>
SPOOR_INLINE T block_sum(T value) {
  return block_reduce(value, [](T a, T b) { return a + b; });
}

template <class T>
SPOOR_INLINE T block_max(T value) {
  return block_reduce(value, [](T a, T b) { return a > b ? a : b; });
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
