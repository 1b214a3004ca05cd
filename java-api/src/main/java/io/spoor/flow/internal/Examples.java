package io.spoor.flow.internal;

import java.util.List;

/** Where training gets its simulations. The same call always gives the same ones. */
public interface Examples {
  /** Returns about this many simulations, from which to learn the {@link Conditioner}. */
  List<Example> pilot(int count);

  /** Returns simulations that training never sees. */
  List<Example> validation();

  /** Returns a step's simulations. Several threads may call it at once. */
  List<Example> batch(int step);

  /** Returns whether steps reuse simulations, so that the flow may learn them by heart. */
  boolean repeats();

  /** Adds whatever tells these simulations from others with the same pilot. */
  void identify(ByteSink out);
}
