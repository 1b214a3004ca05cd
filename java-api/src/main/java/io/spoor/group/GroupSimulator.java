package io.spoor.group;

import static io.spoor.group.Herd.LARGEST;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.Backend;
import io.spoor.kernels.group.GroupKernels;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Simulates {@link GroupMovement} exactly, on a plane. Immutable: each setting returns a copy. */
public final class GroupSimulator {
  private static final int DOUBLES_PER_FIX = 24;
  private static final int MAX_FIXES = 100_000_000;

  private final double alpha;
  private final double beta;
  private final double rho;
  private final double sigma;
  private double[] theta = {0, 0};
  private double @Nullable [] start;
  private double errorSd;
  private double missing;

  private GroupSimulator(double alpha, double beta, double rho, double sigma) {
    this.alpha = Checks.notNegative("alpha", alpha, LARGEST);
    this.beta = Checks.notNegative("beta", beta, LARGEST);
    this.rho = Checks.notNegative("rho", rho, LARGEST);
    this.sigma = Checks.notNegative("sigma", sigma, LARGEST);
  }

  /** Returns a simulator with these rates and noises, per unit of the times. Any may be 0. */
  public static GroupSimulator of(double alpha, double beta, double rho, double sigma) {
    return new GroupSimulator(alpha, beta, rho, sigma);
  }

  /** Sets the point that attracts the leader; by default the origin. */
  public GroupSimulator theta(double x, double y) {
    return with(
        copy ->
            copy.theta =
                new double[] {
                  Checks.finite("Theta's x", x, LARGEST), Checks.finite("Theta's y", y, LARGEST)
                });
  }

  /** Sets the normal law of every first position; by default about theta, with sd sigma. */
  public GroupSimulator start(double x, double y, double sd) {
    return with(
        copy ->
            copy.start =
                new double[] {
                  Checks.finite("The start's x", x, LARGEST),
                  Checks.finite("The start's y", y, LARGEST),
                  Checks.notNegative("The start's sd", sd, LARGEST)
                });
  }

  /** Sets the sd of the error in each coordinate of a fix; by default 0. */
  public GroupSimulator locationError(double sd) {
    return with(copy -> copy.errorSd = Checks.notNegative("The sd of location error", sd, LARGEST));
  }

  /** Sets the probability that a fix after the first time is missing; by default 0. */
  public GroupSimulator missing(double probability) {
    if (!(probability >= 0 && probability < 1)) {
      throw new InputException(
          "The share of missing fixes must be at least 0 and below 1, not " + probability + ".");
    }
    return with(copy -> copy.missing = probability);
  }

  /** Simulates followers at increasing times. Error and gaps do not change a seed's true paths. */
  public GroupSimulation simulate(int followers, double[] times, long seed) {
    Checks.atLeast("The number of followers", followers, 1);
    int rows = Checks.atLeast("The number of times", times.length, 1);
    if ((long) followers * rows > MAX_FIXES) {
      throw new InputException("A simulation may have at most " + MAX_FIXES + " fixes.");
    }
    Checks.fitsInMemory(
        "The simulation", (double) DOUBLES_PER_FIX * followers * rows, "Ask for fewer fixes");
    double[] intervals = new double[rows - 1];
    Arrays.setAll(
        intervals,
        i -> Checks.positive("An interval between times", times[i + 1] - times[i], LARGEST));
    double[] laws = Backend.reference().group().transitions(alpha, beta, rho, sigma, intervals);
    double[][] leader = new double[2][rows];
    double[][] fixes = new double[2][followers * rows];
    for (int c = 0; c < 2; c++) {
      move(c, laws, RandomStream.of(seed, 0, c), leader[c], fixes[c]);
    }

    RandomStream random = RandomStream.of(seed, 1);
    String[] ids = new String[followers * rows];
    double[] allTimes = new double[ids.length];
    for (int at = 0; at < ids.length; at++) {
      ids[at] = at % rows == 0 ? "animal-" + (at / rows + 1) : ids[at - 1];
      allTimes[at] = times[at % rows];
      boolean isLost = random.nextDouble() < missing && at % rows > 0;
      for (double[] values : fixes) {
        values[at] += isLost ? Double.NaN : errorSd * random.nextGaussian();
      }
    }
    String[] name = new String[rows];
    Arrays.fill(name, "leader");
    return new GroupSimulation(
        Tracks.builder(fixes[0], fixes[1]).ids(ids).times(allTimes).build(),
        Tracks.builder(leader[0], leader[1]).ids(name).times(times).build(),
        new double[] {alpha, beta, rho, sigma, theta[0], theta[1], errorSd});
  }

  private void move(int c, double[] laws, RandomStream random, double[] leader, double[] fixes) {
    int rows = leader.length;
    double[] first = start == null ? new double[] {theta[0], theta[1], sigma} : start;
    leader[0] = first[c] + first[2] * random.nextGaussian();
    for (int at = 0; at < fixes.length; at += rows) {
      fixes[at] = first[c] + first[2] * random.nextGaussian();
    }
    for (int row = 1; row < rows; row++) {
      Parallel.checkInterrupt();
      int law = (row - 1) * GroupKernels.TRANSITION_SIZE;
      double followerDecay = laws[law];
      double pull = laws[law + 1];
      double leaderDecay = laws[law + 2];
      double leaderVariance = laws[law + 3];
      double cross = laws[law + 4];
      double ownSd = Math.sqrt(laws[law + 6]);
      // The followers' shared noise is a regression on the leader's, plus a rest.
      double slope = leaderVariance > 0 ? cross / leaderVariance : 0;
      double restSd = Math.sqrt(Math.max(0, laws[law + 5] - slope * cross));
      double noise = Math.sqrt(leaderVariance) * random.nextGaussian();
      double offset = leader[row - 1] - theta[c];
      double shared = theta[c] + pull * offset + slope * noise + restSd * random.nextGaussian();
      leader[row] = theta[c] + leaderDecay * offset + noise;
      for (int at = row; at < fixes.length; at += rows) {
        fixes[at] =
            shared + followerDecay * (fixes[at - 1] - theta[c]) + ownSd * random.nextGaussian();
      }
    }
  }

  private GroupSimulator with(Consumer<GroupSimulator> change) {
    GroupSimulator copy = new GroupSimulator(alpha, beta, rho, sigma);
    copy.theta = theta;
    copy.start = start;
    copy.errorSd = errorSd;
    copy.missing = missing;
    change.accept(copy);
    return copy;
  }
}
