package io.spoor.io.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.data.DataTable;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Tracks;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HmmFileTest {
  @Test
  void versionOneStillLoadsAndSurvivesSaving(@TempDir Path folder) throws Exception {
    FittedHmm stored = HmmFile.read(Path.of(getClass().getResource("version-1.json").toURI()));
    HmmFile.write(stored, folder.resolve("copy.json"));
    FittedHmm copy = HmmFile.read(folder.resolve("copy.json"));
    assertThat(copy.design().columns())
        .containsExactly("intercept", "temp", "cos(daily)", "sin(daily)");
    assertThat(copy.interval()).hasValue(3600);
    assertThat(copy.estimate().stepMean(1)).isEqualTo(401.72779674323357);
    assertThat(copy.draws().get(2).values()).containsExactly(stored.draws().get(2).values());
    assertThat(copy.design().rowAt(0, 20)).containsExactly(stored.design().rowAt(0, 20));
  }

  @Test
  void versionTwoLoadsWithItsResultsAndSurvivesSaving(@TempDir Path folder) throws Exception {
    FittedHmm stored = HmmFile.read(Path.of(getClass().getResource("version-2.json").toURI()));
    HmmFile.write(stored, folder.resolve("copy.json"));
    FittedHmm copy = HmmFile.read(folder.resolve("copy.json"));
    assertThat(copy.stateNames()).containsExactly("rest", "travel");
    assertThat(copy.streams()).containsExactly("temp");
    DataTable atDawn = copy.predict(Map.of("hour", "6"));
    assertThat(atDawn.column("estimate").number(1)).isCloseTo(401.8863508669917, within(1e-10));
    assertThat(atDawn.column("upper").number(13)).isCloseTo(0.3745181278862174, within(1e-12));
    TrackFormat format = TrackFormat.detect().withCovariates(copy.covariates());
    Tracks tracks = TrackReader.read(Path.of("../examples/tracks.csv"), format);
    assertThat(HmmDecoder.of(copy).decode(tracks).logLikelihood())
        .isCloseTo(-12439.567289087416, within(1e-6));
  }
}
