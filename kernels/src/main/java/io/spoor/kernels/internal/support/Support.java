package io.spoor.kernels.internal.support;

/** The values that a family of distributions can take. Only categories need their number. */
public enum Support {
  REAL,
  ANGLE,
  POSITIVE,
  UNIT_INTERVAL,
  COUNT,
  CATEGORY;

  public boolean contains(double y, int categories) {
    return switch (this) {
      case REAL, ANGLE -> Double.isFinite(y);
      case POSITIVE -> y > 0 && Double.isFinite(y);
      case UNIT_INTERVAL -> y > 0 && y < 1;
      case COUNT -> y >= 0 && y <= 0x1p53 && y == Math.rint(y);
      case CATEGORY -> y >= 0 && y < categories && y == Math.rint(y);
    };
  }

  /** Returns these values and those of any masses, in words that can follow "must be". */
  public String words(int categories, boolean atZero, boolean atOne) {
    String own =
        switch (this) {
          case REAL -> "a finite number";
          case ANGLE -> "a finite angle in radians";
          case POSITIVE -> "a positive number";
          case UNIT_INTERVAL -> "a number between 0 and 1";
          case COUNT -> "a whole number from 0";
          case CATEGORY ->
              categories == 2 ? "0 or 1" : "a whole number from 0 to " + (categories - 1);
        };
    return own + (atZero && this != COUNT ? ", or 0" : "") + (atOne ? ", or 1" : "");
  }

  public boolean allowsZeroMass() {
    return this == POSITIVE || this == COUNT || this == UNIT_INTERVAL;
  }

  public boolean allowsOneMass() {
    return this == UNIT_INTERVAL;
  }

  /** Refuses masses that the named family cannot have. */
  public void checkMasses(Object family, boolean atZero, boolean atOne) {
    if ((atZero && !allowsZeroMass()) || (atOne && !allowsOneMass())) {
      String place = atZero && !allowsZeroMass() ? "0" : "1";
      throw new IllegalArgumentException("a " + family + " stream cannot have a mass at " + place);
    }
  }
}
