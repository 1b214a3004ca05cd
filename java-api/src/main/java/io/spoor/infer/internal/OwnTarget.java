package io.spoor.infer.internal;

/** A target of one of Spoor's own models, whose users wrote no code and can mend none. */
public interface OwnTarget {
  /**
   * Returns whether an estimate lies on a boundary where estimates often do, so that its lack of a
   * standard error is no reason to doubt the fit.
   */
  default boolean isOnUsualBoundary(int parameter, double value) {
    return false;
  }
}
