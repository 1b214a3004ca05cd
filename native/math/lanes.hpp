// Number types for kernel bodies, and the operations that differ between them.
//
// A body is a template over V: `double` or `float` for one lane, or on the CPU `Real` or `Single`
// for a register full. The usual operators work on all four, as does `a < b ? x : y`, and a
// scalar operand stands for every lane.
#pragma once

#include "math/target.hpp"

#if defined(SPOOR_VECTOR_BYTES) && defined(__x86_64__)
#include <immintrin.h>
#endif

namespace spoor {
inline namespace SPOOR_TARGET {

template <class V>
struct Traits;

template <>
struct Traits<double> {
  using Scalar = double;
  using Bits = Word64;
};

template <>
struct Traits<float> {
  using Scalar = float;
  using Bits = Word32;
};

#ifdef SPOOR_VECTOR_BYTES
using Real = double __attribute__((vector_size(SPOOR_VECTOR_BYTES)));
using Single = float __attribute__((vector_size(SPOOR_VECTOR_BYTES)));

template <>
struct Traits<Real> {
  using Scalar = double;
  using Bits = Word64 __attribute__((vector_size(SPOOR_VECTOR_BYTES)));
};

template <>
struct Traits<Single> {
  using Scalar = float;
  using Bits = Word32 __attribute__((vector_size(SPOOR_VECTOR_BYTES)));
};
#endif

template <class V>
using ScalarOf = typename Traits<V>::Scalar;

// Unsigned integers of the same size and number as V's lanes.
template <class V>
using BitsOf = typename Traits<V>::Bits;

template <class V>
constexpr int kLanes = static_cast<int>(sizeof(V)) / static_cast<int>(sizeof(ScalarOf<V>));

// The least multiple of V's lanes that holds `count` values.
template <class V>
SPOOR_INLINE constexpr Index padded(Index count) {
  return (count + kLanes<V> - 1) / kLanes<V> * kLanes<V>;
}

template <class V>
SPOOR_INLINE V splat(ScalarOf<V> value) {
  return value - V{};
}

template <class V>
SPOOR_INLINE ScalarOf<V> lane(V v, [[maybe_unused]] int index) {
  if constexpr (kLanes<V> == 1) {
    return v;
  } else {
    return v[index];
  }
}

// 0, 1, 2, ...
template <class V>
SPOOR_INLINE V lane_numbers() {
  V numbers{};
  if constexpr (kLanes<V> != 1) {
    for (int index = 0; index < kLanes<V>; ++index) {
      numbers[index] = static_cast<ScalarOf<V>>(index);
    }
  }
  return numbers;
}

// first, first + 1, ...: an integer for each lane of doubles.
template <class V>
SPOOR_INLINE BitsOf<V> counters_from(Word64 first) {
  return (bit_cast<BitsOf<V>>(lane_numbers<V>() + 0x1p52) & 0xFF) + first;
}

// Loads and stores need no alignment.
template <class V>
SPOOR_INLINE V load(const ScalarOf<V>* from) {
  if constexpr (kLanes<V> == 1) {
    return *from;
  } else {
    V v;
    memcpy(&v, from, sizeof(V));
    return v;
  }
}

template <class V>
SPOOR_INLINE void store(ScalarOf<V>* to, V v) {
  if constexpr (kLanes<V> == 1) {
    *to = v;
  } else {
    // Unlike memcpy, a store of this type cannot alias integers or pointers.
    struct __attribute__((packed)) Unaligned {
      V value;
    };
    reinterpret_cast<Unaligned*>(to)->value = v;
  }
}

// Reads no more than `count` values, which is at least 1. Further lanes are 0.
template <class V>
SPOOR_INLINE V load_first(const ScalarOf<V>* from, Index count) {
  if (kLanes<V> == 1 || count >= kLanes<V>) {
    return load<V>(from);
  }
  V v{};
  if constexpr (kLanes<V> != 1) {
#if SPOOR_VECTOR_BYTES == 64 && defined(__AVX512F__)
    const Word32 words = (1U << (count * sizeof(*from) / 4)) - 1;
    v = bit_cast<V>(_mm512_maskz_loadu_epi32(static_cast<__mmask16>(words), from));
#elif SPOOR_VECTOR_BYTES == 32
    const auto wanted = lane_numbers<V>() < static_cast<ScalarOf<V>>(count);
    v = bit_cast<V>(
        _mm256_maskload_ps(reinterpret_cast<const float*>(from), bit_cast<__m256i>(wanted)));
#else
    for (int index = 0; index < kLanes<V> - 1; ++index) {
      v[index] = index < count ? from[index] : 0;
    }
#endif
  }
  return v;
}

// Writes no more than `count` values, which is at least 1.
template <class V>
SPOOR_INLINE void store_first(ScalarOf<V>* to, V v, Index count) {
  if (kLanes<V> == 1 || count >= kLanes<V>) {
    store(to, v);
  } else if constexpr (kLanes<V> != 1) {
#if SPOOR_VECTOR_BYTES == 64 && defined(__AVX512F__)
    const Word32 words = (1U << (count * sizeof(*to) / 4)) - 1;
    _mm512_mask_storeu_epi32(to, static_cast<__mmask16>(words), bit_cast<__m512i>(v));
#else
    for (int index = 0; index < kLanes<V> - 1; ++index) {
      if (index < count) {
        to[index] = v[index];
      }
    }
#endif
  }
}

// Like the processor's own, `max` and `min` return b where either is NaN.
template <class V>
SPOOR_INLINE V max(V a, V b) {
  return a > b ? a : b;
}

template <class V>
SPOOR_INLINE V min(V a, V b) {
  return a < b ? a : b;
}

// Beside a constant, GCC would compile those to a comparison and a blend.
#if SPOOR_VECTOR_BYTES == 64 && defined(__AVX512F__)
SPOOR_INLINE Real max(Real a, Real b) { return _mm512_maskz_max_pd(0xFF, a, b); }
SPOOR_INLINE Real min(Real a, Real b) { return _mm512_maskz_min_pd(0xFF, a, b); }
SPOOR_INLINE Single max(Single a, Single b) { return _mm512_maskz_max_ps(0xFFFF, a, b); }
SPOOR_INLINE Single min(Single a, Single b) { return _mm512_maskz_min_ps(0xFFFF, a, b); }
#elif SPOOR_VECTOR_BYTES == 32
SPOOR_INLINE Real max(Real a, Real b) { return _mm256_max_pd(a, b); }
SPOOR_INLINE Real min(Real a, Real b) { return _mm256_min_pd(a, b); }
SPOOR_INLINE Single max(Single a, Single b) { return _mm256_max_ps(a, b); }
SPOOR_INLINE Single min(Single a, Single b) { return _mm256_min_ps(a, b); }
#elif SPOOR_VECTOR_BYTES == 16 && defined(__x86_64__)
SPOOR_INLINE Real max(Real a, Real b) { return _mm_max_pd(a, b); }
SPOOR_INLINE Real min(Real a, Real b) { return _mm_min_pd(a, b); }
SPOOR_INLINE Single max(Single a, Single b) { return _mm_max_ps(a, b); }
SPOOR_INLINE Single min(Single a, Single b) { return _mm_min_ps(a, b); }
#endif

template <class V>
SPOOR_INLINE V abs(V v) {
  return bit_cast<V>(bit_cast<BitsOf<V>>(v) & ~bit_cast<BitsOf<V>>(-V{}));
}

SPOOR_INLINE double sqrt(double v) { return ::sqrt(v); }
SPOOR_INLINE float sqrt(float v) { return ::sqrtf(v); }

#ifdef SPOOR_VECTOR_BYTES
#if SPOOR_VECTOR_BYTES == 64 && defined(__AVX512F__)
SPOOR_INLINE Real sqrt(Real v) { return _mm512_maskz_sqrt_pd(0xFF, v); }
SPOOR_INLINE Single sqrt(Single v) { return _mm512_maskz_sqrt_ps(0xFFFF, v); }
#elif SPOOR_VECTOR_BYTES == 32
SPOOR_INLINE Real sqrt(Real v) { return _mm256_sqrt_pd(v); }
SPOOR_INLINE Single sqrt(Single v) { return _mm256_sqrt_ps(v); }
#else
template <class V>
SPOOR_INLINE V sqrt_of_each(V v) {
  for (int index = 0; index < kLanes<V>; ++index) {
    v[index] = sqrt(v[index]);
  }
  return v;
}
SPOOR_INLINE Real sqrt(Real v) { return sqrt_of_each(v); }
SPOOR_INLINE Single sqrt(Single v) { return sqrt_of_each(v); }
#endif

// Combines a vector's two halves, then theirs, down to one value.
template <class Scalar, int kBytes, class V, class Combine>
SPOOR_INLINE Scalar fold_halves(V v, Combine combine) {
  if constexpr (kBytes == 2 * sizeof(Scalar)) {
    return combine(v[0], v[1]);
  } else {
    typedef Scalar Half __attribute__((vector_size(kBytes / 2)));
    struct Halves {
      Half low;
      Half high;
    };
    const auto halves = bit_cast<Halves>(v);
    return fold_halves<Scalar, kBytes / 2>(combine(halves.low, halves.high), combine);
  }
}
#endif

template <class V, class Combine>
SPOOR_INLINE ScalarOf<V> fold_lanes(V v, [[maybe_unused]] Combine combine) {
#ifdef SPOOR_VECTOR_BYTES
  if constexpr (kLanes<V> != 1) {
    return fold_halves<ScalarOf<V>, sizeof(V)>(v, combine);
  }
#endif
  return lane(v, 0);
}

template <class V>
SPOOR_INLINE ScalarOf<V> sum_of_lanes(V v) {
  return fold_lanes(v, [](auto a, auto b) { return a + b; });
}

template <class V>
SPOOR_INLINE ScalarOf<V> largest_lane(V v) {
  return fold_lanes(v, [](auto a, auto b) { return a > b ? a : b; });
}

template <class V>
SPOOR_INLINE ScalarOf<V> smallest_lane(V v) {
  return fold_lanes(v, [](auto a, auto b) { return a < b ? a : b; });
}

SPOOR_INLINE bool is_finite(double value) { return abs(value) < kInfinity; }

}  // namespace SPOOR_TARGET
}  // namespace spoor
