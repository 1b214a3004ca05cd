package io.spoor.flow.internal;

import io.spoor.internal.RandomStream;

/** What a random stream is for. The keys fix what each seed gives. */
public enum Purpose {
  PILOT(0),
  VALIDATION(1),
  BATCH(2),
  DRAWS(3),
  CHECK(4),
  BLOCK(5),
  PREDICTION(6);

  private final int key;

  Purpose(int key) {
    this.key = key;
  }

  public RandomStream stream(long seed, long index) {
    return RandomStream.of(seed, key, index);
  }
}
