package io.spoor.kernels.internal.distribution;

/** The scale on which a parameter's effects add up. */
public enum Link {
  IDENTITY,
  LOG,
  LOGIT,
  /** The identity, but for whole turns. */
  ANGLE;

  /** Takes a parameter to the scale of its effects. */
  public double link(double value) {
    return switch (this) {
      case IDENTITY, ANGLE -> value;
      case LOG -> Math.log(value);
      case LOGIT -> Math.log(value) - Math.log1p(-value);
    };
  }

  /** Takes a predictor to the parameter's own scale. An angle comes out between -pi and pi. */
  public double inverse(double predictor) {
    return switch (this) {
      case IDENTITY -> predictor;
      case ANGLE -> Math.IEEEremainder(predictor, 2 * Math.PI);
      case LOG -> Math.exp(predictor);
      case LOGIT -> 1 / (1 + Math.exp(-predictor));
    };
  }
}
