package io.spoor.infer.internal.nuts;

/** Tunes the log step size towards a mean acceptance, by Nesterov's dual averaging. */
final class DualAveraging {
  private static final double SHRINKAGE = 0.05;
  private static final double DELAY = 10;
  private static final double FORGETTING = 0.75;
  private static final double MAX_LOG_STEP = 50;

  private final double targetAcceptance;
  private final double centre;
  private double shortfall;
  private double logStep;
  private double averageLogStep;
  private int iterations;
  private int averaged;

  DualAveraging(double targetAcceptance, double stepSize) {
    this.targetAcceptance = targetAcceptance;
    centre = Math.log(stepSize);
    logStep = centre;
    averageLogStep = centre;
  }

  void learn(double acceptance) {
    iterations++;
    averaged++;
    shortfall += targetAcceptance - acceptance;
    logStep = centre - shortfall * Math.sqrt(iterations) / (SHRINKAGE * (iterations + DELAY));
    logStep = Math.max(-MAX_LOG_STEP, Math.min(MAX_LOG_STEP, logStep));
    averageLogStep += Math.pow(averaged, -FORGETTING) * (logStep - averageLogStep);
  }

  /** Drops past step sizes from the average, as they suited another metric. */
  void restartAverage() {
    averaged = 0;
  }

  double stepSize() {
    return Math.exp(logStep);
  }

  double averageStepSize() {
    return Math.exp(averageLogStep);
  }
}
