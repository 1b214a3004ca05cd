package io.spoor.kernels.internal.support;

/**
 * The counter-based generator Philox4x32-10 (Salmon et al., 2011). A draw is a pure function of
 * seed and position, so every back end and thread count sees the same numbers.
 */
public final class Philox {
  private static final long LOW = 0xFFFFFFFFL;

  private Philox() {}

  /** Returns words 0 (low half) and 1 (high half) of the block for a 128-bit counter. */
  public static long bits(long seed, long counterLow, long counterHigh) {
    long c0 = counterLow & LOW;
    long c1 = counterLow >>> 32;
    long c2 = counterHigh & LOW;
    long c3 = counterHigh >>> 32;
    long k0 = seed & LOW;
    long k1 = seed >>> 32;
    for (int round = 0; round < 10; round++) {
      long first = 0xD2511F53L * c0;
      long second = 0xCD9E8D57L * c2;
      c0 = (second >>> 32) ^ c1 ^ k0;
      c1 = second & LOW;
      c2 = (first >>> 32) ^ c3 ^ k1;
      c3 = first & LOW;
      k0 = (k0 + 0x9E3779B9L) & LOW;
      k1 = (k1 + 0xBB67AE85L) & LOW;
    }
    return c1 << 32 | c0;
  }

  /** Returns a uniform draw strictly between 0 and 1, on a grid of 2^52 points. */
  public static double uniform(long seed, long index, long stream) {
    return ((bits(seed, index, stream) >>> 12) + 0.5) * 0x1p-52;
  }
}
