package io.spoor.internal;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers fixed by a seed and a path, such as (purpose, chain). Giving each task its own
 * path makes a result independent of the threads that ran the tasks. Not thread-safe.
 */
public final class RandomStream implements RandomGenerator {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final UniformRandomProvider provider;
  private final ZigguratSampler.NormalizedGaussian normal;

  private RandomStream(long key) {
    long[] state = new long[4];
    for (int i = 0; i < state.length; i++) {
      state[i] = mix(key + (i + 1) * GOLDEN_RATIO);
    }
    provider = new XoShiRo256PlusPlus(state);
    normal = ZigguratSampler.NormalizedGaussian.of(provider);
  }

  /** Returns the stream for a seed and a path. */
  public static RandomStream of(long seed, long... path) {
    long key = mix(seed + GOLDEN_RATIO);
    for (long step : path) {
      key = mix(key * GOLDEN_RATIO + mix(step + GOLDEN_RATIO));
    }
    return new RandomStream(key);
  }

  /** Returns this stream as the source for a Commons RNG sampler. */
  public UniformRandomProvider provider() {
    return provider;
  }

  @Override
  public long nextLong() {
    return provider.nextLong();
  }

  @Override
  public double nextDouble() {
    return provider.nextDouble();
  }

  @Override
  public double nextGaussian() {
    return normal.sample();
  }

  /** Fills an array with standard normal draws. */
  public void fillGaussian(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = normal.sample();
    }
  }

  /** Stafford's 64-bit mixer, a bijection that makes neighbouring keys unrelated. */
  private static long mix(long key) {
    long z = (key ^ (key >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
