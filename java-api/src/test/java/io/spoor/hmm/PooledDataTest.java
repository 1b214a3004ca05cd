package io.spoor.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.Advi;
import io.spoor.infer.LogDensity;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.tracks.Tracks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PooledDataTest {
  private static final int ROWS = 300;
  private static final Tracks TRACKS = tracks(1);
  private static final MovementHmm MODEL = MovementHmm.withStates(2).transitions("a^2 + kind");

  /** Parts in this process, which count their open densities. */
  private static final class Parts implements TrackParts {
    final List<Tracks> parts;
    int opened;
    int closed;

    Parts(Tracks... parts) {
      this.parts = List.of(parts);
    }

    @Override
    public <R extends Serializable> List<R> map(Task<R> task) {
      return parts.stream().map(task::apply).toList();
    }

    @Override
    public LogDensity sum(Task<LogDensity> open) {
      List<LogDensity> terms = parts.stream().map(open::apply).toList();
      opened++;
      return new LogDensity() {
        @Override
        public synchronized double evaluate(double[] point, double[] gradient) {
          double[] own = new double[gradient.length];
          double sum = 0;
          Arrays.fill(gradient, 0);
          for (LogDensity term : terms) {
            sum += term.evaluate(point, own);
            Vectors.addScaled(gradient, 1, own);
          }
          return sum;
        }

        @Override
        public void close() {
          terms.forEach(LogDensity::close);
          closed++;
        }
      };
    }
  }

  /** Three unlike tracks: one has the zero step, one lacks a, and each has its own kinds. */
  private static Tracks tracks(double interval) {
    Random random = new Random(1);
    double[][] columns = new double[5][ROWS];
    String[] ids = new String[ROWS];
    String[] kinds = new String[ROWS];
    for (int row = 0; row < ROWS; row++) {
      int track = row < 50 ? 0 : row < 120 ? 1 : 2;
      ids[row] = "animal " + track;
      kinds[row] = "kind " + (2 - track + (track == 0 ? 0 : row % 2));
      columns[0][row] = random.nextGaussian() * (row / 10 % 2 == 0 ? 1 : 10);
      columns[1][row] = row == 9 ? columns[1][8] : random.nextGaussian();
      columns[2][row] = row * interval;
      columns[3][row] = track == 1 ? Double.NaN : track + random.nextGaussian();
      columns[4][row] = row % 40 == 5 ? 1 : Double.NaN;
    }
    columns[0][9] = columns[0][8];
    return Tracks.builder(columns[0], columns[1])
        .ids(ids)
        .times(columns[2])
        .covariate("a", columns[3])
        .covariate("known", columns[4])
        .covariate("kind", kinds)
        .build();
  }

  @Test
  void thePosteriorIsThatOfAllTheTracksTogether() {
    Hmm model =
        Hmm.withStates(2).stream("a", StreamFamily.NORMAL).stream("kind", StreamFamily.CATEGORICAL)
            .formula("a^2 + kind + s(a, 5)")
            .formula("stepMean ~ (1|id)")
            .knownStates("known")
            .initial(InitialDistribution.STATIONARY);
    Parts parts = new Parts(TRACKS.select(0), TRACKS.select(1), TRACKS.select(2));
    HmmTarget whole = new HmmTarget(model, HmmData.of(model, TRACKS), true);
    HmmTarget pooled = new HmmTarget(model, HmmData.of(model, parts), true);
    assertThat(pooled.names()).isEqualTo(whole.names());
    double[] point = new Random(2).doubles(whole.dimension(), -1, 1).toArray();
    double[] expected = new double[point.length];
    double[] actual = new double[point.length];
    try (LogDensity one = whole.open();
        LogDensity sum = pooled.open()) {
      assertThat(sum.evaluate(point, actual))
          .isFinite()
          .isCloseTo(one.evaluate(point, expected), within(1e-9));
    }
    assertThat(actual).containsExactly(expected, within(1e-9));
  }

  @Test
  void onePartGivesTheSameDrawsAndIsBoundOnceForAllThreads() {
    Parts parts = new Parts(TRACKS);
    Nuts nuts = Nuts.seed(1).withWarmup(50).withDraws(20).withStarts(2).withThreads(3);
    HmmFit fit = MODEL.sample(parts, nuts);
    assertThat(fit.posterior().draws("stepMean[1]"))
        .isDeepEqualTo(MODEL.sample(TRACKS, nuts).posterior().draws("stepMean[1]"));
    assertThat(List.of(parts.opened, parts.closed)).containsExactly(1, 1);
    assertThat(fit.model().interval()).hasValue(1);
    assertThatThrownBy(fit::viterbi).hasMessageContaining("holds no tracks");

    Advi advi = Advi.seed(1).withStarts(1).withDraws(20);
    assertThat(MODEL.approximate(parts, advi).posterior().draws("stepSd[2]"))
        .isDeepEqualTo(MODEL.approximate(TRACKS, advi).posterior().draws("stepSd[2]"));
  }

  @Test
  void partsOnDifferentGridsOrNoneAreRefused() {
    MaximumLikelihood options = MaximumLikelihood.seed(1);
    assertThatThrownBy(() -> MODEL.maximize(new Parts(TRACKS, tracks(2)), options))
        .hasMessageContaining("Set one interval");
    assertThatThrownBy(() -> MODEL.maximize(new Parts(), options))
        .hasMessageContaining("no tracks");
  }
}
