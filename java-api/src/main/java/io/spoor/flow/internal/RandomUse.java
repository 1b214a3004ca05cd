package io.spoor.flow.internal;

import io.spoor.internal.RandomStream;

/** Each use of random numbers has its own streams. Changing a key changes what every seed gives. */
public enum RandomUse {
  PILOT(0),
  VALIDATION(1),
  BATCH(2),
  DRAWS(3),
  CHECK(4),
  BLOCK(5),
  PREDICTION(6);

  private final int key;

  RandomUse(int key) {
    this.key = key;
  }

  public RandomStream stream(long seed, long index) {
    return RandomStream.of(seed, key, index);
  }
}
