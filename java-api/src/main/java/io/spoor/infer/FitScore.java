package io.spoor.infer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.infer.internal.diagnostics.LeaveOneOut;
import io.spoor.internal.Checks;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * All that a {@link Comparison} needs of a fit: how well it predicts, and a fingerprint of the data
 * that it models. Immutable.
 *
 * <p>The fingerprint comes from a table of the observations: the modelled values alone, without
 * covariates. Their order and each column's type count; the columns' names and order do not. Give
 * counts the type {@code INTEGER} if the model gives them probabilities, and {@code NUMBER} if it
 * gives them densities, as the two cannot be compared.
 */
public abstract sealed class FitScore {
  /** Leave-one-out uses at most this many draws, evenly spaced and so nearly independent. */
  private static final int MAX_DRAWS = 1000;

  private final RunInfo runInfo;
  private final String fingerprint;

  private FitScore(RunInfo runInfo, String fingerprint) {
    this.runInfo = runInfo;
    this.fingerprint = fingerprint;
  }

  /** Scores a maximum-likelihood fit to these observations. */
  public static AtMaximum of(Estimates estimates, DataTable observations) {
    long count = estimates.observations() > 0 ? estimates.observations() : observations.rows();
    return new AtMaximum(
        estimates.runInfo(),
        fingerprint(observations),
        estimates.logLikelihood(),
        estimates.freeParameters(),
        count);
  }

  /**
   * Scores a posterior by Pareto-smoothed leave-one-out cross-validation, on up to 1,000 of its
   * draws. Memory does not grow with the number of draws, and the threads do not change the result.
   *
   * @throws InputException if a term is infinite, or is NaN at only some draws
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public static CrossValidated of(
      Posterior posterior, DataTable observations, PointwiseLikelihood likelihood, int threads) {
    int length = posterior.drawsPerChain();
    long all = (long) posterior.chains() * length;
    int draws = (int) Math.min(all, MAX_DRAWS);
    LeaveOneOut result =
        new LeaveOneOut(
            observations.rows(),
            draws,
            (terms, k) -> {
              long index = k * all / draws;
              likelihood.logLikelihoods((int) (index / length), (int) (index % length), terms);
            },
            Checks.threads(threads));
    return new CrossValidated(
        posterior.runInfo(),
        fingerprint(observations),
        draws,
        result.logPredictive(),
        result.elpd(),
        result.paretoK());
  }

  /** Returns the record of the run that made the fit. */
  public RunInfo runInfo() {
    return runInfo;
  }

  /** Returns the SHA-256 hash of the observations, in hexadecimal. */
  public String fingerprint() {
    return fingerprint;
  }

  private static String fingerprint(DataTable observations) {
    MessageDigest digest = sha256();
    observations.columns().stream()
        .map(column -> hash(column, observations.rows()))
        .sorted(Arrays::compare)
        .forEach(digest::update);
    return HexFormat.of().formatHex(digest.digest());
  }

  private static byte[] hash(Column column, int rows) {
    MessageDigest digest = sha256();
    digest.update(column.type().name().getBytes(UTF_8));
    ByteBuffer buffer = ByteBuffer.allocate(1 << 13);
    for (int row = 0; row < rows; row++) {
      if (column.type() == Column.Type.TEXT) {
        String text = column.text(row);
        digest.update((text == null ? "-" : text.length() + ":" + text).getBytes(UTF_8));
        continue;
      }
      // Adding zero makes -0 equal to 0, and the conversion makes every NaN alike.
      buffer.putLong(Double.doubleToLongBits(column.number(row) + 0.0));
      if (!buffer.hasRemaining() || row == rows - 1) {
        digest.update(buffer.flip());
        buffer.clear();
      }
    }
    return digest.digest();
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime must have SHA-256.", e);
    }
  }

  /** The score of a maximum-likelihood fit. */
  public static final class AtMaximum extends FitScore {
    private final double logLikelihood;
    private final int freeParameters;
    private final long observations;

    /** Restores a saved score. */
    public AtMaximum(
        RunInfo runInfo,
        String fingerprint,
        double logLikelihood,
        int freeParameters,
        long observations) {
      super(runInfo, fingerprint);
      if (!Double.isFinite(logLikelihood) || freeParameters < 0 || observations < 1) {
        throw new InputException(
            "A score needs a finite log-likelihood, a count of parameters and an observation.");
      }
      this.logLikelihood = logLikelihood;
      this.freeParameters = freeParameters;
      this.observations = observations;
    }

    /** Returns the highest log-likelihood, log L. */
    public double logLikelihood() {
      return logLikelihood;
    }

    /** Returns the number k of parameters that AIC and BIC count. */
    public int freeParameters() {
      return freeParameters;
    }

    /** Returns the number n that BIC counts: the target's, or else the rows of observations. */
    public long observations() {
      return observations;
    }

    /** Returns Akaike's criterion, 2 k - 2 log L. */
    public double aic() {
      return 2 * (freeParameters - logLikelihood);
    }

    /** Returns Schwarz's criterion, k log n - 2 log L. */
    public double bic() {
      return freeParameters * Math.log((double) observations) - 2 * logLikelihood;
    }
  }

  /** The score of a posterior: its expected log predictive density (elpd) for rows left out. */
  public static final class CrossValidated extends FitScore {
    private final int draws;
    private final double logPredictive;
    private final double[] elpd;
    private final double[] paretoK;

    /** Restores a saved score, copying the columns of {@link #pointwise()}. */
    public CrossValidated(
        RunInfo runInfo,
        String fingerprint,
        int draws,
        double logPredictive,
        double[] elpd,
        double[] paretoK) {
      super(runInfo, fingerprint);
      if (elpd.length != paretoK.length || Arrays.stream(elpd).noneMatch(Double::isFinite)) {
        throw new InputException(
            "A score needs an elpd and a Pareto k for each row, and an observed row.");
      }
      this.draws = Checks.atLeast("The number of draws", draws, 2);
      this.logPredictive = logPredictive;
      this.elpd = elpd.clone();
      this.paretoK = paretoK.clone();
    }

    /** Returns the number of draws that were used. */
    public int draws() {
      return draws;
    }

    /** Returns the sum of the rows' elpd; higher is better. */
    public double elpd() {
      return Arrays.stream(elpd).filter(value -> !Double.isNaN(value)).sum();
    }

    /**
     * Returns the same sum with no row left out. It exceeds the elpd by the effective number of
     * parameters.
     */
    public double logPredictive() {
      return logPredictive;
    }

    /**
     * Returns each row's {@code elpd} and {@code paretoK}. Both are missing for a row without an
     * observation, and k also where the importance ratios vary too little to need smoothing.
     */
    public DataTable pointwise() {
      return DataTable.builder(elpd.length)
          .numbers("elpd", row -> elpd[row])
          .numbers("paretoK", row -> paretoK[row])
          .build();
    }
  }
}
