// The counter-based generator Philox4x32-10 (Salmon et al., 2011), bit for bit as in the Java
// reference. A draw is a pure function of seed and position, so every back end and thread count
// sees the same numbers.
#pragma once

#include "math/elementary.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace detail {

// The 64-bit products of a constant and the low halves of `words`.
template <class Bits>
SPOOR_INLINE Bits multiply_low(Bits words, Word32 factor) {
  return (words & 0xFFFFFFFFULL) * factor;
}

#if SPOOR_VECTOR_BYTES == 64 && defined(__AVX512F__)
SPOOR_INLINE BitsOf<Real> multiply_low(BitsOf<Real> words, Word32 factor) {
  return bit_cast<BitsOf<Real>>(
      _mm512_maskz_mul_epu32(0xFF, bit_cast<__m512i>(words), _mm512_set1_epi64(factor)));
}
#elif SPOOR_VECTOR_BYTES == 32
SPOOR_INLINE BitsOf<Real> multiply_low(BitsOf<Real> words, Word32 factor) {
  return bit_cast<BitsOf<Real>>(
      _mm256_mul_epu32(bit_cast<__m256i>(words), _mm256_set1_epi64x(factor)));
}
#elif SPOOR_VECTOR_BYTES == 16 && defined(__x86_64__)
SPOOR_INLINE BitsOf<Real> multiply_low(BitsOf<Real> words, Word32 factor) {
  return bit_cast<BitsOf<Real>>(_mm_mul_epu32(bit_cast<__m128i>(words), _mm_set1_epi64x(factor)));
}
#endif

}  // namespace detail

// The 128 random bits of one counter: words 0 and 1, then words 2 and 3.
template <class V>
struct PhiloxBlock {
  BitsOf<V> low;
  BitsOf<V> high;
};

template <class V>
SPOOR_INLINE PhiloxBlock<V> philox(Word64 seed, BitsOf<V> index, BitsOf<V> stream) {
  // Only the low half of each word counts, so the high halves are left uncleared until the end.
  BitsOf<V> c0 = index;
  BitsOf<V> c1 = index >> 32;
  BitsOf<V> c2 = stream;
  BitsOf<V> c3 = stream >> 32;
  Word64 k0 = seed;
  Word64 k1 = seed >> 32;
  for (int round = 0; round < 10; ++round) {
    const BitsOf<V> first = detail::multiply_low(c0, 0xD2511F53U);
    const BitsOf<V> second = detail::multiply_low(c2, 0xCD9E8D57U);
    c0 = (second >> 32) ^ c1 ^ k0;
    c1 = second;
    c2 = (first >> 32) ^ c3 ^ k1;
    c3 = first;
    k0 += 0x9E3779B9U;
    k1 += 0xBB67AE85U;
  }
  return {c1 << 32 | (c0 & 0xFFFFFFFFULL), c3 << 32 | (c2 & 0xFFFFFFFFULL)};
}

// Turns random bits into a uniform draw strictly between 0 and 1, on a grid of 2^52 points.
template <class V>
SPOOR_INLINE V to_uniform(BitsOf<V> bits) {
  return (from_integer<V>(bits >> 12) + 0.5) * 0x1p-52;
}

template <class V>
SPOOR_INLINE V uniform(Word64 seed, BitsOf<V> index, BitsOf<V> stream) {
  return to_uniform<V>(philox<V>(seed, index, stream).low);
}

}  // namespace SPOOR_TARGET
}  // namespace spoor
