package io.spoor.flow;

import java.util.Optional;

/**
 * Keeps the state of unfinished training, so that it can resume. A key is made of hexadecimal
 * digits and stands for the settings and the simulations, so different trainings may share a store.
 * Several threads may call it at once, with different keys.
 */
public interface CheckpointStore {
  /** Returns what was last saved under a key. */
  Optional<byte[]> load(String key);

  /** Replaces what is kept under a key, wholly or not at all. */
  void save(String key, byte[] checkpoint);
}
