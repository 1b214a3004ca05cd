package io.spoor.cli.lmdp;

import io.spoor.infer.Nuts;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.function.Consumer;

/** Says, before it starts, that a fit may take minutes. It counts work, and times nothing. */
final class SlowFits {
  /**
   * Work of one gradient, times the iterations of one thread. This is about twelve times that of a
   * default fit to 36 x 36 bins on two threads, which takes some five seconds.
   */
  private static final double LONG_SAMPLING = 7e9;

  /** MAP factors the curvature several times, at a cost of the cube of the functions. */
  private static final int MANY_FUNCTIONS = 3_000;

  /** A state's exponential and logarithm, in multiplications. */
  private static final int WORK_PER_STATE = 20;

  private final StateMatrix passive;
  private final StateMatrix basis;
  private final Consumer<String> warn;

  SlowFits(StateMatrix passive, StateMatrix basis, Consumer<String> warn) {
    this.passive = passive;
    this.basis = basis;
    this.warn = warn;
  }

  void beforeNuts(Nuts options) {
    double turns = Math.ceil((double) options.chains() / options.threads());
    double iterations = turns * ((double) options.warmup() + options.draws());
    double gradient = work(passive) + work(basis) + (double) WORK_PER_STATE * passive.rows();
    if (iterations * gradient > LONG_SAMPLING) {
      say("NUTS", basis.columns() > MANY_FUNCTIONS ? "--method advi" : "--method map");
    }
  }

  void beforeMap() {
    if (basis.columns() > MANY_FUNCTIONS) {
      say("MAP", "--method advi");
    }
  }

  private void say(String method, String cheaper) {
    warn.accept(
        "%s with %s states and %s basis functions may take minutes. %s is quicker, and so are fewer --bins."
            .formatted(method, passive.rows(), basis.columns(), cheaper));
  }

  /** Returns the multiplications of one product with a vector. */
  private static double work(StateMatrix matrix) {
    double rows = matrix.rows();
    return switch (matrix.structure()) {
      case IDENTITY, UNIFORM -> rows;
      case DENSE -> rows * matrix.columns();
      case SPARSE -> matrix.rowStarts()[matrix.rows()];
      case KRONECKER -> rows * (matrix.innerSize() + rows / matrix.innerSize());
    };
  }
}
