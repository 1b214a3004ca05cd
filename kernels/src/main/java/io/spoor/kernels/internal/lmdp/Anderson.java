package io.spoor.kernels.internal.lmdp;

/**
 * Anderson acceleration of x = g(x): the next point is the combination of recent images g whose
 * steps f = g - x cancel best.
 *
 * <p>Far from the solution, Z-iteration is not linear: whole regions rise at a steady rate until
 * word of a better place reaches them. Steps then barely change, and no combination cancels them.
 * So when progress stalls, the history is dropped and the step is lengthened instead. That errs on
 * the high side, from where costs-to-go fall quickly.
 */
final class Anderson {
  private static final int MEMORY = 8;
  private static final double RIDGE = 1e-10;
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** An extrapolation that lengthens the step by more than this factor is undone. */
  private static final double SETBACK = 2;

  /** So many rounds that together shorten the step by less than the factor are a stall. */
  private static final int PATIENCE = 12;

  private static final double PROGRESS = 0.9;
  private static final int LONGEST_PAUSE = 64;

  /** Steps that differ by less than this share are a steady drift. */
  private static final double STEADY = 0.1;

  private static final double LONGEST_STRIDE = 1024;

  private final int size;
  private final double[][] stepChanges = new double[MEMORY][];
  private final double[][] imageChanges = new double[MEMORY][];
  private final double[][] gram = new double[MEMORY][MEMORY];
  private final double[][] factor = new double[MEMORY][MEMORY];
  private final double[] projections = new double[MEMORY];
  private final double[] weights = new double[MEMORY];
  private final double[] step;
  private final double[] image;
  private int stored = -1;
  private boolean extrapolated;
  private double norm = Double.POSITIVE_INFINITY;
  private double milestone = Double.POSITIVE_INFINITY;
  private int waited;
  private int pause;
  private int nextPause = 2;
  private double stride = 1;

  Anderson(int size) {
    this.size = size;
    step = new double[size];
    image = new double[size];
  }

  /** Replaces x by the next point, given its image at an offset in {@code images}. */
  void step(double[] x, double[] images, int at) {
    // Rounding in a huge value must not drown the steps of the others.
    for (int i = 0; i < size; i++) {
      double change = images[at + i] - x[i];
      x[i] = Math.abs(change) > ROUNDING * Math.abs(x[i]) ? change : 0;
    }
    double length = Math.sqrt(dot(x, x));
    if (extrapolated && !(length <= SETBACK * norm)) {
      System.arraycopy(image, 0, x, 0, size);
      extrapolated = false;
      rest();
      return;
    }
    norm = length;
    int slot = Math.max(stored, 0) % MEMORY;
    remember(slot, x, images, at);
    System.arraycopy(image, 0, x, 0, size);
    extrapolated = false;
    if (pause > 0) {
      drift(x, stepChanges[slot]);
    } else if (isStalled()) {
      rest();
    } else if (++stored > 0) {
      extrapolate(x, slot);
    }
  }

  private void remember(int slot, double[] newStep, double[] images, int at) {
    if (stepChanges[slot] == null) {
      stepChanges[slot] = new double[size];
      imageChanges[slot] = new double[size];
    }
    double[] stepChange = stepChanges[slot];
    double[] imageChange = imageChanges[slot];
    for (int i = 0; i < size; i++) {
      stepChange[i] = newStep[i] - step[i];
      imageChange[i] = images[at + i] - image[i];
    }
    System.arraycopy(newStep, 0, step, 0, size);
    System.arraycopy(images, at, image, 0, size);
  }

  private boolean isStalled() {
    if (norm < PROGRESS * milestone) {
      milestone = norm;
      waited = 0;
      nextPause = Math.max(2, nextPause - 1);
    }
    return ++waited > PATIENCE;
  }

  private void rest() {
    stored = -1;
    waited = 0;
    stride = 1;
    pause = nextPause;
    nextPause = Math.min(2 * nextPause, LONGEST_PAUSE);
  }

  private void drift(double[] x, double[] stepChange) {
    pause--;
    boolean isSteady = Math.sqrt(dot(stepChange, stepChange)) < STEADY * norm;
    stride = isSteady ? Math.min(2 * stride, LONGEST_STRIDE) : 1;
    for (int i = 0; i < size && isSteady; i++) {
      x[i] += (stride - 1) * Math.max(step[i], 0);
    }
  }

  private void extrapolate(double[] x, int slot) {
    int count = Math.min(stored, MEMORY);
    for (int j = 0; j < count; j++) {
      gram[slot][j] = dot(stepChanges[slot], stepChanges[j]);
      gram[j][slot] = gram[slot][j];
      projections[j] += gram[slot][j];
    }
    projections[slot] = dot(stepChanges[slot], step);
    if (!solveForWeights(count)) {
      rest();
      return;
    }
    for (int j = 0; j < count; j++) {
      double weight = weights[j];
      double[] change = imageChanges[j];
      for (int i = 0; i < size; i++) {
        x[i] -= weight * change[i];
      }
    }
    extrapolated = true;
  }

  /** Solves the normal equations by Cholesky, with a ridge that keeps the weights modest. */
  private boolean solveForWeights(int count) {
    for (int i = 0; i < count; i++) {
      double right = projections[i];
      for (int j = 0; j <= i; j++) {
        double sum = gram[i][j] + (i == j ? RIDGE * (gram[i][i] + norm * norm) : 0);
        for (int k = 0; k < j; k++) {
          sum -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(sum) : sum / factor[j][j];
        right -= j < i ? factor[i][j] * weights[j] : 0;
      }
      weights[i] = right / factor[i][i];
    }
    for (int i = count - 1; i >= 0; i--) {
      for (int j = i + 1; j < count; j++) {
        weights[i] -= factor[j][i] * weights[j];
      }
      weights[i] /= factor[i][i];
    }
    return Double.isFinite(weights[0]);
  }

  private static double dot(double[] a, double[] b) {
    return Operator.dot(a, 0, b, 0, a.length);
  }
}
