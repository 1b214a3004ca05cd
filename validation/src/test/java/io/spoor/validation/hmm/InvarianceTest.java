package io.spoor.validation.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.hmm.Decoding;
import io.spoor.hmm.HmmDecoder;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Tracks;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What must not change the answer. */
class InvarianceTest {
  private static final MovementHmm MODEL = MovementHmm.withStates(2).transitions("temp");
  private static final Nuts NUTS = Nuts.seed(1).withChains(2).withDraws(400);
  private static final Tracks TRACKS =
      TrackReader.read(
          Path.of(HmmCommandsTest.EXAMPLE),
          TrackFormat.detect().withCovariates(List.of("temp", "state")));
  private static final HmmFit FIT = MODEL.sample(TRACKS, NUTS.withThreads(1));

  @Test
  void threads() {
    assertThat(MODEL.sample(TRACKS, NUTS.withThreads(2)).posterior().draws("stepSd[2]"))
        .isDeepEqualTo(FIT.posterior().draws("stepSd[2]"));
  }

  @Test
  void metresOrKilometres() {
    String[] ids = new String[TRACKS.rows()];
    Arrays.setAll(ids, row -> TRACKS.id(row / TRACKS.end(0)));
    double[] x = Arrays.stream(TRACKS.xs()).map(metres -> metres / 1000).toArray();
    double[] y = Arrays.stream(TRACKS.ys()).map(metres -> metres / 1000).toArray();
    Tracks scaled =
        Tracks.builder(x, y).ids(ids).covariate("temp", TRACKS.covariate("temp").values()).build();
    assertThat(MODEL.sample(scaled, NUTS).viterbi()).isEqualTo(FIT.viterbi());
  }

  @Test
  void decodingTogetherOrApart() {
    Decoding together = FIT.decode();
    Decoding apart = HmmDecoder.of(FIT.model()).decode(TRACKS.select(2));
    int start = TRACKS.start(2);
    assertThat(together.viterbi()).endsWith(apart.viterbi());
    assertThat(Arrays.copyOfRange(together.stepResiduals(), start, TRACKS.end(2)))
        .isEqualTo(apart.stepResiduals());
    assertThat(Arrays.copyOfRange(together.angleResiduals(), start, TRACKS.end(2)))
        .isEqualTo(apart.angleResiduals());
    assertThat(together.probability(start, 0)).isCloseTo(apart.probability(0, 0), within(1e-12));
  }

  @Test
  void decodingInPiecesOrWhole() {
    // Forty copies make more than two pieces.
    int rows = TRACKS.rows();
    int[] source = IntStream.range(0, 40 * rows).map(row -> row % rows).toArray();
    Function<double[], double[]> copies =
        values -> Arrays.stream(source).mapToDouble(row -> values[row]).toArray();
    String[] ids = new String[source.length];
    Arrays.setAll(ids, row -> "t" + (1000 + row / TRACKS.end(0)));
    double[] known = TRACKS.covariate("state").values();
    Arrays.setAll(known, row -> row % 50 == 0 ? known[row] : Double.NaN);
    Function<Integer, Tracks> first =
        count ->
            Tracks.builder(copies.apply(TRACKS.xs()), copies.apply(TRACKS.ys()))
                .ids(ids)
                .covariate("temp", copies.apply(TRACKS.covariate("temp").values()))
                .covariate("known", copies.apply(known))
                .build()
                .select(IntStream.range(0, count * TRACKS.trackCount()).toArray());
    HmmDecoder decoder = HmmDecoder.of(FIT.model()).withKnownStates("known");
    Decoding one = decoder.decode(first.apply(1));
    Decoding all = decoder.withThreads(3).decode(first.apply(40));
    assertThat(all.tracks().rows()).isGreaterThan(41_000);
    assertThat(all.logLikelihood()).isCloseTo(40 * one.logLikelihood(), within(1e-6));
    int[] states = one.viterbi();
    assertThat(all.viterbi()).isEqualTo(Arrays.stream(source).map(row -> states[row]).toArray());
    assertThat(all.stepResiduals()).isEqualTo(copies.apply(one.stepResiduals()));
    assertThat(all.angleResiduals()).isEqualTo(copies.apply(one.angleResiduals()));
    for (int row = 0; row < source.length; row += 97) {
      assertThat(all.probability(row, 1)).isCloseTo(one.probability(source[row], 1), within(1e-12));
    }
  }

  @Test
  void knownStatesAreKept() {
    HmmFit fit = MODEL.knownStates("state").maximize(TRACKS, MaximumLikelihood.seed(1));
    assertThat(Arrays.stream(fit.viterbi()).mapToDouble(state -> state + 1).toArray())
        .isEqualTo(TRACKS.covariate("state").values());
  }
}
