package io.spoor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
  @TempDir Path folder;

  /** Returns all that it printed. */
  private String inspect(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), text);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] words =
        Stream.concat(
                Stream.of("inspect", file.toString(), "--out=" + folder.resolve("out")),
                Stream.of(flags))
            .toArray(String[]::new);
    assertThat(Main.run(words, InputStream.nullInputStream(), out, out)).as(out::toString).isZero();
    return out.toString(UTF_8);
  }

  private Path result(String name) {
    return folder.resolve("out").resolve(name);
  }

  @Test
  void showsTheDialectAnimalsGapsAndDroppedRows() throws IOException {
    String text =
        """
        visible,timestamp,location-long,location-lat,sensor-type,individual-local-identifier,gps:hdop
        true,2024-03-01 00:00,179.9,60,gps,<b>,1.5
        true,2024-03-01 01:00,-179.9,60,gps,<b>,2
        false,2024-03-01 02:00,9,9,gps,<b>,2
        true,2024-03-01 03:00,-179.8,60,gps,<b>,2
        true,2024-03-01 04:00,-179.7,60,gps,<b>,2
        true,2024-03-01 04:10,-170,50,argos-doppler-shift,<b>,
        """;
    assertThat(inspect(text, "--tables=all"))
        .contains(
            "layout of Movebank", "time 'timestamp'", "1 row (line 4) hidden", "1 fix (line 7)");
    assertThat(Files.readAllLines(result("animals.csv")))
        .containsExactly(
            "id,fixes,missing,first,last,spacing,gaps,longestGap,steps",
            "<b>,4,0,2024-03-01T00:00:00Z,2024-03-01T04:00:00Z,3600,1,7200,2");
    assertThat(Files.readAllLines(result("gaps.csv")))
        .last()
        .isEqualTo("<b>,2024-03-01T01:00:00Z,2024-03-01T03:00:00Z,7200,3");
    assertThat(result("fixes.csv")).content().contains("179.9,60,,,,,,1.5,2");
    assertThat(result("summary.json")).content().containsPattern("\"dialect\" ?: \"Movebank\"");
    assertThat(result("report.html"))
        .content()
        .contains("<svg", "longitude", "&lt;b&gt;")
        .doesNotContain("<b>,");
    assertThat(inspect(text, "--sensor=all", "--keep-outliers")).contains("1 animal with 6 fixes");
  }

  @Test
  void aFileThatNoModelCouldUseIsStillShown() throws IOException {
    assertThat(inspect("id,t,x,y\na,1,500,0\nb,1,,\n"))
        .contains("2 animals with 1 fix", "A fit would stop here");
    assertThat(inspect("y\n1\n2\n")).contains("position none", "1 animal with 2 rows");
  }

  @Test
  void detectionsAndCountsAreShownToo() throws IOException {
    assertThat(inspect("tag,station\na,A\na,B\nb,A\n")).contains("A log of detections");
    assertThat(Files.readAllLines(result("animals.csv")))
        .containsExactly("id,detections,locations", "a,2,2", "b,1,1");
    assertThat(inspect("id,A,B\na,1,2\n", "--as=detections")).contains("A count matrix");
  }
}
