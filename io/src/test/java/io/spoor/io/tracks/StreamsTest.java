package io.spoor.io.tracks;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamsTest {
  @TempDir Path folder;

  private Tracks read(String text, Positions positions, String... streams) throws IOException {
    return TrackReader.read(
        Files.writeString(folder.resolve("t.csv"), text),
        TrackFormat.detect().withPositions(positions).withStreams(List.of(streams)));
  }

  private static void assertValues(Tracks tracks, String name, double... expected) {
    assertThat(Arrays.toString(tracks.covariate(name).values()))
        .isEqualTo(Arrays.toString(expected));
  }

  @Test
  void oneColumnIsOneSeriesWhoseEmptyLinesAreMissing() throws IOException {
    Tracks tracks = read("y\n1.5\n\nNA\n\"\"\n2\n\n", Positions.OPTIONAL, "y").regularize();
    assertThat(tracks.hasPositions()).isFalse();
    assertValues(tracks, "y", 1.5, NaN, NaN, NaN, 2);
  }

  @Test
  void positionsAreRequiredUnlessSaidOtherwise() throws IOException {
    assertThatThrownBy(() -> read("id,n\na,1\na,2\n", Positions.REQUIRED, "n"))
        .hasMessageContaining("no columns for the position");
    assertThat(read("x,y\n1,200\n3,400\n", Positions.IGNORED, "y").hasPositions()).isFalse();
    assertThat(read("x,y\n1,200\n3,400\n", Positions.OPTIONAL, "y").hasPositions()).isTrue();
  }

  @Test
  void gapsInStreamsStayMissing() throws IOException {
    Tracks tracks =
        read("id,t,n\na,1,5\na,2,6\na,3,\na,4,7\na,6,8\na,7,9\n", Positions.OPTIONAL, "n");
    assertValues(tracks.regularize(), "n", 5, 6, NaN, 7, NaN, 8, 9);
  }

  @Test
  void rowsWithStreamDataNeedNoFixAndShareTheirTime() throws IOException {
    String text =
        """
        time,location-long,location-lat,n
        1,,,5
        2,,,6
        2,10,50,
        3,10.1,50,7
        3,10.1,50,0
        4,,,8
        """;
    Tracks tracks = read(text, Positions.OPTIONAL, "n").regularize();
    assertValues(tracks, "n", 5, 6, 7, 8);
    assertThat(tracks.x(1)).isEqualTo(10);
    assertThat(tracks.warnings()).anyMatch(warning -> warning.contains("1 value (line 6) of 'n'"));
  }
}
