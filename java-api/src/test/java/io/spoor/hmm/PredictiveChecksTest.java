package io.spoor.hmm;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.tracks.Tracks;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictiveChecksTest {
  @ParameterizedTest
  @CsvSource({"9, 10000, 9", "15, 10000, 5", "1, 150000, 1"})
  void onlyLargeDataLoseTracks(int tracks, int length, int kept) {
    double[] x = IntStream.range(0, tracks * length).asDoubleStream().toArray();
    String[] ids =
        IntStream.range(0, x.length).mapToObj(i -> "a" + i / length).toArray(String[]::new);
    Tracks all = Tracks.builder(x, x).ids(ids).build();
    Tracks thinned = all.select(PredictiveChecks.keptTracks(all, PredictiveChecks.ENOUGH_ROWS));
    assertThat(thinned.trackCount()).isEqualTo(kept);
    assertThat(thinned.rows()).isEqualTo(kept * length);
  }
}
