package io.spoor.hmm;

import java.io.Serializable;

/** The size, mean and standard deviation of a sample; zero where they are undefined. */
record Moments(long count, double mean, double sd) implements Serializable {
  /** Returns the moments of the two samples together. */
  Moments plus(Moments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long total = count + other.count;
    double gap = other.mean - mean;
    double share = (double) other.count / total;
    double within = (count - 1) * sd * sd + (other.count - 1) * other.sd * other.sd;
    double between = count * share * gap * gap;
    return new Moments(total, mean + share * gap, Math.sqrt((within + between) / (total - 1)));
  }
}
